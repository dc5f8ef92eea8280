package org.stokrig.internal.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;

/** Every family of checks on every backend. A backend that does not load fails. */
class ChecksTest {
    private record Result(String backend, Family family, Depth depth, List<Outcome> outcomes) {}

    @TestFactory
    Stream<DynamicContainer> everyCheckPasses() {
        List<String> backends = Verifier.expectedBackends();
        List<Result> results = Parallel.map(
                Runtime.getRuntime().availableProcessors(),
                backends.size() * Family.ALL.size(),
                i -> run(backends.get(i % backends.size()), Family.ALL.get(i / backends.size())));
        return results.stream()
                .map(result -> DynamicContainer.dynamicContainer(
                        result.backend() + " " + result.family().id(), tests(result)));
    }

    /**
     * A backend's own checks have the standard depth and all threads. The theorems have the quick depth, which the
     * build's time allows, and one thread each, since they run side by side.
     */
    private static Result run(String name, Family family) {
        boolean ofBackend = family.id().startsWith("backend.");
        Depth depth = ofBackend ? Depth.STANDARD : Depth.QUICK;
        Backend backend =
                ofBackend ? Backends.named(name) : Backends.named(name).withThreads(1);
        return new Result(name, family, depth, Verifier.run(family, new Trial(backend, depth, 0)));
    }

    private static Stream<DynamicTest> tests(Result result) {
        List<Outcome> outcomes = result.outcomes();
        Family family = result.family();
        assertThat(outcomes)
                .isNotEmpty()
                .allMatch(outcome -> outcome.check().id().startsWith(family.id() + "."));
        assertThat(outcomes)
                .as("the family runs to its end, and has a negative control")
                .anyMatch(outcome -> outcome.check().id().contains(".control"));
        assertThat(outcomes).extracting(outcome -> outcome.check().id()).doesNotHaveDuplicates();
        return outcomes.stream()
                .map(outcome -> DynamicTest.dynamicTest(
                        outcome.check().id(),
                        () -> assertThat(outcome.check().passed())
                                .withFailMessage(() -> outcome.describe(result.depth(), 0))
                                .isTrue()));
    }

    @Test
    void theFourBackendsAreRegistered() {
        assertThat(Backends.names()).containsExactly("ejml", "jblas", "openblas", "simd");
    }

    @Test
    void aNanFailsACheckAndItsControl() {
        Check check = Check.near("x", "claim", Double.NaN, 0, new Tolerance(1, "any"));
        assertThat(check.passed()).isFalse();
        assertThat(check.asControl("wrong").passed()).isFalse();
    }

    @Test
    void aFamilyThatThrowsIsAFailedCheck() {
        Family family = new Family("broken", trial -> {
            throw new IllegalStateException("out of order");
        });
        assertThat(Verifier.run(family, new Trial(Backends.named("ejml"), Depth.QUICK, 0)))
                .singleElement()
                .satisfies(outcome -> {
                    assertThat(outcome.check().passed()).isFalse();
                    assertThat(outcome.describe()).contains("broken.runs on ejml", "out of order");
                });
    }
}
