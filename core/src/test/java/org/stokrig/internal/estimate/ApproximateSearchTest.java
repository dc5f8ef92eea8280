package org.stokrig.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.stokrig.internal.numeric.QuasiNewton.Maximum;
import org.stokrig.internal.solver.Accuracy;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.MemoryBudget;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverTask;
import org.stokrig.internal.solver.ToleranceNotMetException;
import org.stokrig.internal.solver.choice.SolverChoice;
import org.stokrig.internal.solver.dense.DenseLikelihood;
import org.stokrig.internal.solver.woodbury.Pivoting.Choice;
import org.stokrig.internal.solver.woodbury.Pivoting.End;
import org.stokrig.internal.solver.woodbury.RankPolicy;
import org.stokrig.internal.solver.woodbury.WoodburyPosterior;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;
import org.stokrig.model.SolverData;
import org.stokrig.model.Trend;

/** The data are a wave that needs some 20 pivots. There is room for 60, which a rough kernel exceeds. */
class ApproximateSearchTest {
    private static final Backend BACKEND = Backends.named("ejml");
    private static final Settings SQEXP = Settings.defaults(KernelFamily.SQUARED_EXPONENTIAL);
    private static final NoiseScale FREE_NOISE = new NoiseScale(0, 0, 0);

    private static final Sample SAMPLE = wave();
    private static final Sample PART = SAMPLE.first(40);
    private static final SearchSpace SPACE = new SearchSpace(SQEXP, Form.RADIAL, SAMPLE, FREE_NOISE);

    /** The errors are given as 10,000 times what they are, so that their scale matters. */
    private static Sample wave() {
        Random random = new Random(1);
        double[] x = random.doubles(160).toArray();
        double[] values = Arrays.stream(x)
                .map(at -> Math.sin(25 * at) + 0.1 * random.nextGaussian())
                .toArray();
        double[] errors = new double[x.length];
        Arrays.fill(errors, 100);
        return new Sample(new double[][] {x}, values, errors);
    }

    private static SolverChoice solver(String name) {
        return SolverChoice.of(
                name,
                SolverTask.of(SQEXP.family(), SAMPLE, MemoryBudget.atMost(), BACKEND)
                        .with(Accuracy.OF_RESPONSE.upToRank(60)));
    }

    private static Maximum maximise(Settings settings, double[] start, double value) {
        ApproximateSearch search = new ApproximateSearch(settings, FREE_NOISE, solver("low-rank"));
        SearchSpace space = new SearchSpace(settings, Form.RADIAL, SAMPLE, FREE_NOISE);
        ApproximateSearch.Lead lead = search.lead(space, PART, List.of(new Maximum(start, value, null, true)));
        return search.follow(List.of(lead), SAMPLE).get(0).maxima().get(0);
    }

    private static double exact(Sample sample, double[] x) {
        try (Likelihood likelihood = new DenseLikelihood(sample, Trend.CONSTANT, BACKEND)) {
            return new LogLikelihoodSurface(likelihood, SPACE, FREE_NOISE).value(x);
        }
    }

    /** The likelihood is off by about the trace that is allowed, 0.02·(1 + γ) with γ under 20, at either maximum. */
    private static void assertIsTheDensePeak(Maximum found) {
        MaximumLikelihood dense = MaximumLikelihood.of(SQEXP, SAMPLE, FREE_NOISE, solver("dense"));
        assertThat(found.converged()).isTrue();
        assertThat(exact(SAMPLE, found.x())).isCloseTo(dense.maximum().value(), within(2 * 0.02 * 21));
    }

    @Test
    void aStartThatIsTooSmoothGetsMorePivotsOnTheWay() {
        assertIsTheDensePeak(maximise(SQEXP, SPACE.point(1, 4, 0.5), 1e9));
    }

    @Test
    void aRoughPeakIsFollowedOnlyIfItStandsWellAboveNoiseAlone() {
        double[] rough = SPACE.point(0.3, 500, 0.2);
        double noiseAlone = exact(PART, SPACE.point(1e-6, 1, 0.3 + 0.2));
        assertIsTheDensePeak(maximise(SQEXP, rough, noiseAlone + 4.9));
        assertThatThrownBy(() -> maximise(SQEXP, rough, noiseAlone + 5.1)).isInstanceOf(ToleranceNotMetException.class);
    }

    @Test
    void aVarianceThatIsFixedIsTakenAsASignal() {
        Settings fixed = SQEXP.withFixed(FixedParameters.NONE.withTau2(1));
        assertThatThrownBy(() -> maximise(fixed, new double[] {Math.log(500), Math.log(0.2)}, -1e9))
                .isInstanceOf(ToleranceNotMetException.class);
    }

    @Test
    void aSearchMayLeaveTheToleranceOrTwiceWhatItsPivotsLeave() {
        RankPolicy limits = new RankPolicy(0.25, 9, true);
        assertThat(limits.allowance(new Choice(new int[1], 0.5, 7, End.MET))).isEqualTo(2);
        assertThat(limits.allowance(new Choice(new int[1], 3, 7, End.LIMITED))).isEqualTo(6);
    }

    @Test
    void pivotsAreAddedOnlyWhereTheGivenOnesMissTheTolerance() {
        Kernel kernel = SolverData.kernel("matern32", 50);
        RankPolicy limits = new RankPolicy(Accuracy.OF_RESPONSE.tolerance(), SAMPLE.size(), true);
        WoodburyPosterior grown = limits.condition(kernel, Trend.NONE, SAMPLE, 0, new int[] {7, 3}, BACKEND);
        int[] pivots = grown.solver().pivots();
        assertThat(pivots).startsWith(7, 3).hasSizeLessThan(SAMPLE.size());
        assertThat(grown.approximationError()).isLessThanOrEqualTo(Accuracy.OF_RESPONSE.tolerance());
        assertThat(limits.condition(kernel, Trend.NONE, SAMPLE, 0, pivots, BACKEND)
                        .solver()
                        .pivots())
                .isEqualTo(pivots);
    }
}
