package org.stokrig.internal.verification.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** What the checks measure with, against known values. */
class HarnessTest {
    @Test
    void aRatioOfMeansHasTheErrorOfWhatIsNotProportional() {
        List<Double> repeats = List.of(1.0, 3.0);
        assertThat(Measurement.ratio(repeats, value -> 5 * value, value -> value))
                .isEqualTo(new Measurement(5, 0, 1));
        assertThat(Measurement.ratio(repeats, value -> value, value -> 2)).isEqualTo(new Measurement(1, 0.5, 1));
    }

    @Test
    void aPositiveQuantityKeepsItsLowerLimitHoweverGreatItsError() {
        assertThat(new Measurement(0.05, 0.02, 59)
                        .between("x", "claim", 0.1, 2, "any")
                        .passed())
                .isTrue();
        assertThat(new Measurement(0.01, 0.004, 59)
                        .positiveBetween("x", "claim", 0.1, 2, "any")
                        .passed())
                .isFalse();
        assertThat(new Measurement(50, 20, 59)
                        .positiveAtMost("x", "claim", 2, "any")
                        .passed())
                .isFalse();
        assertThat(new Measurement(5, 2, 59)
                        .positiveAtMost("x", "claim", 2, "any")
                        .passed())
                .isTrue();
    }

    @Test
    void aGroupForOneBackendRunsOnTheLast() {
        CheckGroup group = new CheckGroup("x", CheckGroup.Scope.ONE_BACKEND, trial -> List.of());
        List<String> backends = List.of("ejml", "simd");
        assertThat(backends).filteredOn(name -> group.runsOn(name, backends)).containsExactly("simd");
    }

    @Test
    void aMeanHasStudentsInterval() {
        Measurement mean = Measurement.of(List.of(1.0, 2.0, 3.0, 4.0, 5.0), value -> value);
        assertThat(mean).isEqualTo(new Measurement(3, Math.sqrt(0.5), 4));
        assertThat(mean.margin()).isCloseTo(2.776445 * Math.sqrt(0.5), within(1e-6));
        Measurement gap = Measurement.sum(new double[] {1, -1}, List.of(mean, mean));
        assertThat(new double[] {gap.value(), gap.standardError(), gap.degrees()})
                .containsExactly(new double[] {0, 1, 8}, within(1e-12));
    }

    @Test
    void aRangeIsCheckedAtBothEnds() {
        assertThat(DoubleStream.of(0.4, 0.6, 3.4, 3.6, Double.NaN)
                        .mapToObj(value -> Check.between("x", "claim", value, 1, 3, new Tolerance(0.5, "any"))
                                .passed()))
                .containsExactly(false, true, true, false, false);
    }

    @Test
    void theLawsHaveTheirKurtosis() {
        assertThat(CovariateDistribution.UNIFORM.kurtosis()).isCloseTo(1.8, within(1e-4));
        assertThat(CovariateDistribution.NORMAL.kurtosis()).isCloseTo(3, within(1e-4));
    }
}
