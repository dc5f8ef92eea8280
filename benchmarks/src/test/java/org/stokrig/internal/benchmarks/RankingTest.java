package org.stokrig.internal.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stokrig.internal.benchmarks.Operation.CHOLESKY;
import static org.stokrig.internal.benchmarks.Operation.COLD;
import static org.stokrig.internal.benchmarks.Operation.ESTIMATE;
import static org.stokrig.internal.benchmarks.Operation.FIT;
import static org.stokrig.internal.benchmarks.Timings.ofForks;
import static org.stokrig.internal.benchmarks.Timings.steady;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.BackendStatus;
import org.stokrig.internal.results.Recommendation;
import org.stokrig.internal.verification.backend.SinglePrecision;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.linalg.Backends;

class RankingTest {
    @Test
    void rangesMeetAtTheGeometricMeanOfTheSizes() {
        List<Recommendation> ranges = rank(
                        steady(FIT, "a", 100, 1), steady(FIT, "b", 100, 2),
                        steady(FIT, "a", 400, 30), steady(FIT, "b", 400, 10),
                        steady(FIT, "a", 1000, 500), steady(FIT, "b", 1000, 100))
                .warm();
        assertThat(ranges).extracting(Recommendation::backend).containsExactly("a", "b");
        assertThat(ranges).extracting(Recommendation::fromM).containsExactly(1, 201);
        assertThat(ranges).extracting(Recommendation::toM).containsExactly(200, null);
        assertThat(ranges.get(1).leastSpeedup()).isCloseTo(3, within(1e-12));
        assertThat(ranges.get(1).mostSpeedup()).isCloseTo(5, within(1e-12));
    }

    @Test
    void theWholeFitOutranksItsParts() {
        Ranking ranking = rank(
                steady(CHOLESKY, "a", 100, 1), steady(CHOLESKY, "b", 100, 2),
                steady(ESTIMATE, "a", 100, 9), steady(ESTIMATE, "b", 100, 5));
        assertThat(ranking.warm()).extracting(Recommendation::backend).containsExactly("b");
    }

    @Test
    void coldTimesDecideUpToTheLargestThatWasTimedCold() {
        Ranking ranking = rank(
                steady(COLD, "a", 100, 1), steady(COLD, "b", 100, 2),
                steady(FIT, "a", 100, 2), steady(FIT, "b", 100, 1),
                steady(FIT, "a", 900, 20), steady(FIT, "b", 900, 10));
        assertThat(ranking.cold()).extracting(Recommendation::backend).containsExactly("a", "b");
        assertThat(ranking.cold()).extracting(Recommendation::toM).containsExactly(300, null);
    }

    @Test
    void aDifferenceWithinTheNoiseIsATie() {
        assertThat(rank(steady(FIT, "a", 100, 1), steady(FIT, "b", 100, 1.03))
                        .warm()
                        .get(0)
                        .ties())
                .containsExactly("b");
        Timing scattered = ofForks("b", List.of(List.of(0.8), List.of(2.5), List.of(1.0), List.of(2.0)));
        assertThat(steady(FIT, "a", 100, 1).beats(scattered)).isFalse();
    }

    @Test
    void iterationsThatAgreeDoNotMakeUpForForksThatDoNot() {
        Timing mixed = ofForks("a", List.of(Collections.nCopies(50, 0.6), Collections.nCopies(50, 1.0)));
        assertThat(mixed.beats(steady(FIT, "b", 100, 1))).isFalse();
    }

    @Test
    void noCellIsRankedOnFewerThanFiveForks() {
        Timing few = ofForks("a", Collections.nCopies(4, List.of(0.1)));
        assertThat(rank(few, steady(FIT, "b", 100, 1)).rank(few)).isNull();
        Timing enough = ofForks("a", Collections.nCopies(5, List.of(0.1)));
        assertThat(rank(enough, steady(FIT, "b", 100, 1)).rank(enough)).isEqualTo("fastest");
    }

    @Test
    void anInaccurateBackendIsNeverRecommended() {
        BackendStatus wrong = AccuracyCheck.run(new SinglePrecision(Backends.named("ejml")));
        assertThat(wrong.failedChecks()).isPositive();
        BackendResults results = new Findings(
                        Plan.of(Depth.QUICK, List.of(FIT), List.of(100), 1, OptionalInt.empty()),
                        List.of(wrong, BackendStatus.checked("slow", "a sound backend", 1, List.of())),
                        List.of(steady(FIT, wrong.name(), 100, 1), steady(FIT, "slow", 100, 50)),
                        List.of(100))
                .results("bench", "made up", false, Optional.empty(), List.of(), Optional.empty(), Optional.empty());
        assertThat(results.recommendations())
                .extracting(Recommendation::backend)
                .containsExactly("slow");
        assertThat(results.failed()).isTrue();
        assertThat(results.provenance().orElseThrow().backend()).isEqualTo(wrong.name() + ",slow");
    }

    @Test
    void theIntervalIsStudentsOverTheForks() {
        // The standard error is 1/√3, and t for two degrees of freedom is 4.3027.
        assertThat(ofForks("a", List.of(List.of(0.5, 1.5), List.of(2.0, 2.0), List.of(3.0)))
                        .margin())
                .isCloseTo(4.3027 / Math.sqrt(3), within(1e-4));
    }

    private static Ranking rank(Timing... timings) {
        return new Ranking(List.of(timings), Set.of("a", "b"), 1);
    }
}
