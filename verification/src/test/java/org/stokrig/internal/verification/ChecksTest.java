package org.stokrig.internal.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.results.CheckResult;
import org.stokrig.internal.results.Evidence;
import org.stokrig.internal.results.VerificationResults;
import org.stokrig.internal.verification.backend.ExpectedBackends;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.CheckGroup;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.internal.verification.harness.Outcome;
import org.stokrig.internal.verification.harness.Tolerance;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;

/** Every group of checks on every backend. A backend that does not load fails. */
class ChecksTest {
    private record Result(String backend, CheckGroup group, Depth depth, List<Outcome> outcomes) {}

    @TestFactory
    Stream<DynamicContainer> everyCheckPasses() {
        List<String> backends = ExpectedBackends.names();
        List<Supplier<Result>> runs = Verifier.GROUPS.stream()
                .flatMap(group -> backends.stream()
                        .filter(name -> group.runsOn(name, backends))
                        .<Supplier<Result>>map(name -> () -> run(name, group, backends)))
                .toList();
        List<Result> results = Parallel.map(
                Runtime.getRuntime().availableProcessors(),
                runs.size(),
                i -> runs.get(i).get());
        List<Outcome> outcomes =
                results.stream().flatMap(result -> result.outcomes().stream()).toList();
        // The build's last step, BuildSummary in the module cli, shows these.
        VerificationResults.FORMAT.write(
                Verifier.results(outcomes, Depth.QUICK, 0, "mvn verify"),
                Path.of("target", VerificationResults.FILE_NAME));
        for (Evidence once : List.of(Evidence.OF_THE_MATHEMATICS, Evidence.NONE)) {
            assertThat(outcomes.stream().map(Outcome::toResult).filter(check -> check.evidence() == once))
                    .extracting(CheckResult::id)
                    .isNotEmpty()
                    .doesNotHaveDuplicates();
        }
        return results.stream()
                .map(result -> DynamicContainer.dynamicContainer(
                        result.backend() + " " + result.group().id(), tests(result)));
    }

    /**
     * A backend's own checks have the standard depth and all threads. The others have the quick depth, which the
     * build's time allows. Those that run side by side on every backend have one thread each.
     */
    private static Result run(String name, CheckGroup group, List<String> backends) {
        boolean ofBackend = group.id().startsWith("backend.");
        Depth depth = ofBackend ? Depth.STANDARD : Depth.QUICK;
        Backend backend = ofBackend || group.scope() == CheckGroup.Scope.ONE_BACKEND
                ? Backends.named(name)
                : Backends.named(name).withThreads(1);
        return new Result(name, group, depth, group.run(new Trial(backend, depth, 0), backends));
    }

    private static Stream<DynamicTest> tests(Result result) {
        List<Outcome> outcomes = result.outcomes();
        CheckGroup group = result.group();
        assertThat(outcomes)
                .isNotEmpty()
                .allMatch(outcome -> outcome.check().id().startsWith(group.id() + "."));
        assertThat(outcomes)
                .as("the group runs to its end, and has a negative control")
                .anyMatch(outcome -> outcome.check().id().contains(".control"));
        assertThat(outcomes).extracting(outcome -> outcome.check().id()).doesNotHaveDuplicates();
        return outcomes.stream()
                .map(outcome -> DynamicTest.dynamicTest(
                        outcome.check().id(),
                        () -> assertThat(outcome.check().passed())
                                .withFailMessage(() -> Verifier.describe(outcome, result.depth(), 0))
                                .isTrue()));
    }

    @Test
    void theBackendsAreRegistered() {
        assertThat(Backends.names()).containsExactly("ejml", "jblas", "openblas", "simd", "lapack");
    }

    @Test
    void aNanFailsACheckAndItsControl() {
        Check check = Check.near("x", "claim", Double.NaN, 0, new Tolerance(1, "any"));
        assertThat(check.passed()).isFalse();
        assertThat(check.asControl("wrong").passed()).isFalse();
    }

    @Test
    void aGroupThatThrowsIsAFailedCheck() {
        CheckGroup group = new CheckGroup("broken", trial -> {
            throw new IllegalStateException("out of order");
        });
        assertThat(group.run(new Trial(Backends.named("ejml"), Depth.QUICK, 0)))
                .singleElement()
                .satisfies(outcome -> {
                    assertThat(outcome.check().passed()).isFalse();
                    assertThat(outcome.describe()).contains("broken.runs on ejml", "out of order");
                });
    }
}
