package org.stokrig.internal.verification.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stokrig.internal.verification.studies.Studies.BACKEND;
import static org.stokrig.internal.verification.studies.Studies.row;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.stokrig.internal.estimate.Search;
import org.stokrig.internal.results.Protocol;
import org.stokrig.internal.verification.problems.Problem;
import org.stokrig.internal.verification.problems.Sampling;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;

/** The three steps in which the authors' protocol differs. */
class AuthorsProtocolTest {
    private static final double LN_2 = 0.6931471805599453;

    /** The points 1, 2 and 6 have the variance 7 and the mean squared distance 14. The means have the variance 4. */
    static Stream<Object[]> starts() {
        return Stream.of(
                new Object[] {"queue", "sqexp", 4, LN_2 / 56},
                new Object[] {"queue", "exp", 4, LN_2 / Math.sqrt(14)},
                new Object[] {"queue", "matern52", 4, LN_2 / Math.sqrt(70)},
                new Object[] {"dejong1", "sqexp", 2, 1.0 / 14},
                new Object[] {"dejong1", "matern32", 2, 1 / Math.sqrt(7)});
    }

    @ParameterizedTest
    @MethodSource("starts")
    void theStartIsTheAuthors(String problem, String kernel, double tau2, double phi) {
        Observations runs = Observations.builder("x1")
                .add(1, 0, 2)
                .add(2, 2, 4)
                .add(6, 4, 6)
                .build();
        Kernel start = fitter(row(problem, kernel, 3, Procedure.STATIC), Protocol.AUTHORS)
                .authorsStart(runs);
        assertThat(start.tau2()).isCloseTo(tau2, within(1e-14));
        assertThat(start.phi()).containsExactly(new double[] {phi}, within(1e-14));
    }

    @Test
    void theirFitEndsAtALocalMaximumThatIsNotAlwaysTheHighest() {
        Row row = row("queue", "sqexp", 20, Procedure.STATIC);
        ModelFitter authors = fitter(row, Protocol.AUTHORS);
        int lower = 0;
        for (int macro = 0; macro < 20; macro++) {
            for (Observations runs : RandomSample.observe(cell(row, macro, 0))) {
                KrigingModel model = authors.fit(runs);
                Kernel found = model.kernel();
                // The optimiser ends on a slope below 0.01 in the parameters' logarithms.
                for (double factor : new double[] {0.99, 1.01}) {
                    Kernel moved = Kernel.stationary(found.family(), Form.RADIAL, factor * found.tau2(), found.phi());
                    assertThat(authors.held(moved, runs).logLikelihood())
                            .isLessThan(model.logLikelihood() + 0.01 * 0.0101);
                }
                double best = fitter(row, Protocol.BEST).fit(runs).logLikelihood();
                lower += model.logLikelihood() < best - 100 * Search.SAME_HEIGHT ? 1 : 0;
            }
        }
        assertThat(lower).isBetween(1, 100);
    }

    @Test
    void onGentleSlopesTheirSearchTakesTheBestOfItsStarts() {
        Problem problem = Problem.named("griewank10");
        Row row = row("griewank10", "sqexp", 20, Procedure.STATIC);
        // No MSE exceeds a few times τ², nor its slope that over the length scale of 2.
        Kernel faint = Kernel.stationary(KernelFamily.SQUARED_EXPONENTIAL, Form.RADIAL, 1e-3, 0.125);
        List<KrigingModel> models = RandomSample.observe(cell(row, 0, 0)).stream()
                .map(runs -> fitter(row, Protocol.AUTHORS).held(faint, runs))
                .toList();
        SplittableRandom random = new SplittableRandom(3);
        double[] best = Stream.generate(() -> random.doubles(10, 1, 4).toArray())
                .limit(GradientSearch.STARTS)
                .max(Comparator.comparingDouble(x -> greatestMse(models, x)))
                .orElseThrow();
        assertThat(GradientSearch.greatest(models, problem, new SplittableRandom(3)))
                .isEqualTo(best);
    }

    @Test
    void onSteepSlopesTheirSearchReachesTheTop() {
        Row row = row("dejong1", "exp", 3, Procedure.STATIC);
        Observations ends =
                Observations.builder("x1").add(1, 0, 1).add(10, 0, 1).build();
        Kernel strong = Kernel.stationary(KernelFamily.EXPONENTIAL, Form.RADIAL, 100, 0.1);
        List<KrigingModel> models = List.of(fitter(row, Protocol.AUTHORS).held(strong, ends));
        // The top is in the middle. Its curvature exceeds 1, so a slope below 0.01 lies within 0.01 of it.
        assertThat(GradientSearch.greatest(models, Problem.named("dejong1"), new SplittableRandom(0))[0])
                .isCloseTo(5.5, within(0.01));
    }

    /** The reference generator's first and 10,000th words for its default seed are 3499211612 and 4123659995. */
    @Test
    void theGeneratorIsMt19937() {
        MersenneTwister random = new MersenneTwister(5489);
        double[] values =
                IntStream.range(0, 5000).mapToDouble(i -> random.nextDouble()).toArray();
        assertThat((long) (values[0] * 0x1p27)).isEqualTo(3499211612L >>> 5);
        assertThat((long) (values[4999] * 0x1p53) & 0x3ffffff).isEqualTo(4123659995L >>> 6);
    }

    /** The values are from an independent port of the recipe, to 12 digits. */
    @ParameterizedTest
    @CsvSource({"0", "1"})
    void theirPilotIsTheSameUnderAnySeed(long seed) {
        Pilot pilot = Pilot.of(cell(row("planning", "exp", 80, Procedure.SUBSAMPLE), 0, seed));
        assertThat(pilot.point(0)[0]).isCloseTo(1.12618545853, within(1e-11));
        assertThat(pilot.run(0, 0, 0)).isCloseTo(0.855312025587, within(1e-12));
    }

    @Test
    void aTruncatedNormalQuantileIsThatOfTheLaw() {
        // Φ(1/3) = 0.630558660 and Φ(2/3) = 0.747507462, for the mean 2.5, the deviation 3 and the range 0.5 to 4.5.
        assertThat(Problem.named("queue").quantile(Sampling.TRUNCATED_NORMAL, 0.5 + 0.130558660 / 0.247507462 / 2))
                .isCloseTo(3.5, within(1e-7));
    }

    @Test
    void eachOtherPilotIsANewOneThatAllItsSizesShare() {
        Row row = row(Experiment.OTHER_PILOTS, "exp", 10, Procedure.SUBSAMPLE);
        double[] first = Pilot.of(cell(row, 0, 0)).point(0);
        assertThat(Pilot.of(cell(row.with(Procedure.SUBSAMPLE, 80), 0, 0)).point(0))
                .isEqualTo(first);
        assertThat(Pilot.of(cell(row, 1, 0)).point(0)).isNotEqualTo(first);
        assertThat(Pilot.of(cell(row.in(Experiment.PLANNING), 0, 0)).point(0)).isNotEqualTo(first);
    }

    private static Cell cell(Row row, int macro, long seed) {
        return new Cell(List.of(row), macro, seed, Protocol.AUTHORS);
    }

    private static ModelFitter fitter(Row row, Protocol protocol) {
        return new ModelFitter(row, protocol, BACKEND);
    }

    private static double greatestMse(List<KrigingModel> models, double[] x) {
        return models.stream()
                .mapToDouble(model -> model.predict(x).mse())
                .max()
                .orElseThrow();
    }
}
