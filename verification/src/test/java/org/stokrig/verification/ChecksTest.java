package org.stokrig.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.stokrig.linalg.Backends;

/** Every family of checks on every backend. A backend that does not load fails. */
class ChecksTest {
    @TestFactory
    Stream<DynamicContainer> everyCheckPasses() {
        return Verifier.expectedBackends().stream()
                .flatMap(backend -> Family.ALL.stream()
                        .map(family -> DynamicContainer.dynamicContainer(
                                backend + " " + family.id(), tests(backend, family))));
    }

    private static Stream<DynamicTest> tests(String backend, Family family) {
        List<Outcome> outcomes = Verifier.run(family, new Trial(Backends.named(backend), Depth.STANDARD, 0));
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
                                .withFailMessage(() -> outcome.describe(Depth.STANDARD, 0))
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
