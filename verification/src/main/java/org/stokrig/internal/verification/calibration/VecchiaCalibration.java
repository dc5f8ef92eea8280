package org.stokrig.internal.verification.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.stokrig.internal.estimate.ParameterError;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.fitting.ModelState;
import org.stokrig.internal.numeric.Moments;
import org.stokrig.internal.solver.SolverState;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.CheckGroup;
import org.stokrig.internal.verification.harness.Measurement;
import org.stokrig.internal.verification.harness.Synthetic;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Interval;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/**
 * The default fit by the Vecchia solver, on more points than it would estimate densely. The response is a rough random
 * surface on a slope, and its noise varies.
 */
public final class VecchiaCalibration {
    public static final CheckGroup GROUP =
            new CheckGroup("calibration.vecchia", CheckGroup.Scope.ONE_BACKEND, VecchiaCalibration::check);

    private static final Kernel KERNEL = Kernel.stationary(KernelFamily.MATERN_32, Form.RADIAL, 1, 12, 4);
    private static final int WAVES = 400;
    private static final int TESTS = 300;
    private static final int RUNS = 4;

    /** The share of the truth that is covered, the mean squared error, and the mean total MSE. */
    private record Score(double coverage, double error, double claimed) {
        static Score of(KrigingModel model, double[][] tests, double[] truth) {
            List<Interval> intervals = model.intervals(tests, 0.95);
            return new Score(
                    mean(i -> intervals.get(i).lower() <= truth[i]
                                    && truth[i] <= intervals.get(i).upper()
                            ? 1
                            : 0),
                    mean(i -> Math.pow(intervals.get(i).mean() - truth[i], 2)),
                    mean(i -> intervals.get(i).totalMse()));
        }

        private static double mean(IntToDoubleFunction atTest) {
            return IntStream.range(0, TESTS).mapToDouble(atTest).average().orElseThrow();
        }
    }

    private record Repeat(Score fitted, Score tooSure, Score nearsighted, Score dense) {}

    private VecchiaCalibration() {}

    private static List<Check> check(Trial trial) {
        int points = trial.depth().choose(1100, 1100, 4000);
        List<Repeat> repeats = trial.repeat("vecchia", trial.depth().choose(16, 16, 48), one -> repeat(one, points));
        String overcounted = "the noise is taken for a ninth of what it is";
        return List.of(
                coverage(repeats, Repeat::fitted),
                coverage(repeats, Repeat::tooSure).asControl(overcounted),
                claim(repeats, Repeat::fitted),
                claim(repeats, Repeat::tooSure).asControl(overcounted),
                error(repeats, Repeat::fitted),
                error(repeats, Repeat::nearsighted).asControl("a prediction has one neighbour"));
    }

    private static Check coverage(List<Repeat> repeats, Function<Repeat, Score> model) {
        return Measurement.of(repeats, repeat -> model.apply(repeat).coverage())
                .between(
                        GROUP.id() + ".coverage",
                        "95% intervals hold the truth about that often",
                        0.94,
                        0.96,
                        "a point either way for the estimated parameters");
    }

    private static Check claim(List<Repeat> repeats, Function<Repeat, Score> model) {
        return Measurement.ratio(
                        repeats,
                        repeat -> model.apply(repeat).error(),
                        repeat -> model.apply(repeat).claimed())
                .positiveBetween(
                        GROUP.id() + ".mse",
                        "the squared error over the total MSE is 1",
                        0.92,
                        1.08,
                        "what moves the coverage by a point");
    }

    private static Check error(List<Repeat> repeats, Function<Repeat, Score> model) {
        return Measurement.ratio(
                        repeats,
                        repeat -> model.apply(repeat).error(),
                        repeat -> repeat.dense().error())
                .positiveAtMost(
                        GROUP.id() + ".error",
                        "the squared error is that of the dense solver with the true kernel and noise",
                        1.05,
                        "the solver's tolerance of 2%, and 3% for the estimated parameters");
    }

    private static Repeat repeat(Trial trial, int points) {
        UniformRandomProvider random = trial.random("runs");
        NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        ToDoubleFunction<double[]> surface = surface(random, normal);
        Observations.Builder runs = Synthetic.builder(2);
        Observations.Builder known = Synthetic.builder(2);
        Observations.Builder overcounted = Synthetic.builder(2);
        for (double[] x : Synthetic.uniform(random, points, 2, 0, 1)) {
            double deviation = 0.3 + 0.4 * x[0];
            double mean = surface.applyAsDouble(x);
            double[] values = DoubleStream.generate(() -> mean + deviation * normal.sample())
                    .limit(RUNS)
                    .toArray();
            runs.add(x, values);
            known.addSummary(x, Moments.mean(values), deviation * deviation, RUNS);
            overcounted.addSummary(x, Moments.mean(values), deviation * deviation, 9 * RUNS);
        }
        double[][] tests = Synthetic.uniform(random, TESTS, 2, 0, 1);
        double[] truth = Arrays.stream(tests).mapToDouble(surface).toArray();
        FittedModel fitted = FittedModel.of(Kriging.with(KERNEL.family())
                .trend(Trend.LINEAR)
                .solver(Solver.VECCHIA)
                .backend(trial.backend())
                .fit(runs.build()));
        Kriging given =
                Kriging.with(KERNEL).trend(Trend.LINEAR).noise(Noise.SAMPLE).backend(trial.backend());
        return new Repeat(
                Score.of(fitted, tests, truth),
                Score.of(given.solver(Solver.VECCHIA).fit(overcounted.build()), tests, truth),
                Score.of(withOneNeighbour(fitted), tests, truth),
                Score.of(given.solver(Solver.DENSE).fit(known.build()), tests, truth));
    }

    private static KrigingModel withOneNeighbour(FittedModel model) {
        ModelState state = model.state();
        return FittedModel.of(
                new ModelState(
                        state.settings(),
                        state.runs(),
                        state.kernel(),
                        state.weighting(),
                        ParameterError.NONE,
                        state.caveats(),
                        state.jitter(),
                        List.of(),
                        new SolverState(
                                state.solver().name(),
                                new int[0],
                                false,
                                1,
                                state.solver().trend())),
                model.backend());
    }

    /** A sum of waves has the kernel's covariance if their frequencies follow its spectrum, Student's t with 2ν = 3. */
    private static ToDoubleFunction<double[]> surface(UniformRandomProvider random, NormalizedGaussianSampler normal) {
        double[][] waves = new double[WAVES][];
        for (int k = 0; k < WAVES; k++) {
            double spread = Math.sqrt(3
                    / DoubleStream.generate(normal::sample)
                            .limit(3)
                            .map(z -> z * z)
                            .sum());
            waves[k] = new double[] {
                spread * KERNEL.phi()[0] * normal.sample(),
                spread * KERNEL.phi()[1] * normal.sample(),
                random.nextDouble(2 * Math.PI)
            };
        }
        return x -> 3 * x[1]
                + Math.sqrt(2.0 / WAVES)
                        * Arrays.stream(waves)
                                .mapToDouble(wave -> Math.cos(wave[0] * x[0] + wave[1] * x[1] + wave[2]))
                                .sum();
    }
}
