package org.stokrig.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.internal.numeric.Moments;
import org.stokrig.model.LeaveOneOut;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.model.Prediction;
import org.stokrig.theory.CovariateLaw;

class AssessmentTest {
    private static final Goal GOAL = Goal.minimize(0.02);

    private final DesignSet designs = Lines.crossing(Lines.grid(30));

    @Test
    void aSmallSampleIsAveragedExactly() {
        double[][] sample = {{0.1}, {0.28}, {0.5}, {0.9}};
        Assessment assessment = designs.over(CovariateLaw.empirical(sample)).assess(GOAL);
        double mse = designs.models().get("b").predict(sample).stream()
                        .mapToDouble(Prediction::mse)
                        .sum()
                / 4;
        double pfs = designs.select(sample, GOAL).stream()
                        .mapToDouble(Selection::pfs)
                        .sum()
                / 4;
        assertThat(assessment.testPoints()).isEqualTo(4);
        assertThat(assessment.maxImse().value()).isCloseTo(mse, withinPercentage(1e-10));
        assertThat(assessment.ipfs().value()).isCloseTo(pfs, withinPercentage(1e-10));
        assertThat(assessment.designs().get("a").share().value()).isEqualTo(0.5);
    }

    @Test
    void sharesFollowTheLaw() {
        Assessment.Estimate share = designs.over(CovariateLaw.normal(0.2, 0.1))
                .assess(GOAL)
                .designs()
                .get("a")
                .share();
        // Φ(1). The fitted lines cross within 0.001 of the true ones, where the density is 2.4.
        assertThat(share.value()).isCloseTo(0.8413, within(4 * share.standardError() + 0.0024));
    }

    @Test
    void standardErrorsAreTheScatterOverSeeds() {
        int seeds = 200;
        List<Assessment> all = IntStream.range(0, seeds)
                .mapToObj(seed ->
                        designs.over(Lines.UNIT).testPoints(200).seed(seed).assess(GOAL))
                .toList();
        for (Function<Assessment, Assessment.Estimate> figure :
                List.<Function<Assessment, Assessment.Estimate>>of(Assessment::maxImse, Assessment::ipfs)) {
            double scatter = Math.sqrt(Moments.variance(all.stream()
                    .map(figure)
                    .mapToDouble(Assessment.Estimate::value)
                    .toArray()));
            double claimed = Moments.mean(all.stream()
                    .map(figure)
                    .mapToDouble(Assessment.Estimate::standardError)
                    .toArray());
            assertThat(claimed / scatter).isCloseTo(1, within(4 / Math.sqrt(2.0 * seeds)));
        }
    }

    @Test
    void theTestPointsAreNotThoseThatTheSameSeedGaveTheModel() {
        Observations runs = Lines.exact(Lines.UNIT.sample(10, 0), x -> x, x -> 0, 2);
        Analysis analysis = Lines.fit(Lines.KNOWN, runs).over(Lines.UNIT).testPoints(10);
        assertThat(analysis.assess(GOAL).maxImse().value()).isGreaterThan(1e-6);
    }

    @Test
    void warnsOfAModelThatIsTooSureAndOfNoOther() {
        Observations honest = Lines.noisy(Lines.grid(60), x -> x, 1, 10, 1);
        Observations.Builder understated = Observations.builder("x");
        IntStream.range(0, 60).forEach(i -> understated.addSummary(honest.point(i), honest.mean(i), 0.2, 10));
        DesignSet set = Lines.fit(Lines.KNOWN.noise(Noise.POOLED), honest, understated.build());
        assertThat(set.over(Lines.UNIT).assess(GOAL).warnings())
                .singleElement()
                .asString()
                .contains("design 'b'", "too sure");
    }

    /**
     * Of 20 right intervals, 16 or fewer cover with chance 0.016, and 15 or fewer with 0.0026. χ² with 20 degrees of
     * freedom exceeds 37.57 with chance 0.01.
     */
    @ParameterizedTest
    @CsvSource({
        "20, 0.8, 1, false",
        "20, 0.75, 1, true",
        "20, 0.95, 1.87, false",
        "20, 0.95, 1.88, true",
        "10000, 0.9, 1.5, false",
        "10000, 0.89, 1, true",
        "10000, 0.95, 1.51, true"
    })
    void aFaultMustBeBothSignificantAndLarge(int points, double coverage, double errorRatio, boolean doubted) {
        assertThat(Assessor.doubt(new LeaveOneOut(points, 1, coverage, errorRatio, 0), 0.01)
                        .isPresent())
                .isEqualTo(doubted);
    }

    @Test
    void aDoubtGivesItsFigures() {
        assertThat(Assessor.doubt(new LeaveOneOut(20, 1, 0.75, 2.5, 0), 0.01).orElseThrow())
                .contains("cover 75% of", "2.50 times");
        assertThat(Assessor.doubt(new LeaveOneOut(0, 1, 1, 1, 0), 0.01).orElseThrow())
                .contains("no point can be left out");
    }

    @Test
    void upToATenthOfTheLawMayLieBeyondTheData() {
        double[][] sample = Lines.grid(10);
        sample[0][0] = 5;
        assertThat(designs.over(CovariateLaw.empirical(sample)).assess(GOAL).warnings())
                .isEmpty();
        sample[1][0] = 6;
        assertThat(designs.over(CovariateLaw.empirical(sample)).assess(GOAL).warnings())
                .anyMatch(warning -> warning.startsWith("20% of the law"));
    }

    @Test
    void warnsOfALawBeyondTheData() {
        Assessment assessment = designs.over(CovariateLaw.uniform(0, 2)).assess(GOAL);
        assertThat(assessment.extrapolated()).isCloseTo(0.5, within(4 * 0.005));
        assertThat(assessment.warnings()).singleElement().asString().contains("outside the range");
    }
}
