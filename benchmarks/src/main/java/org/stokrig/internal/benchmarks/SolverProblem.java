package org.stokrig.internal.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.fitting.ModelState;
import org.stokrig.internal.noise.NearestVariance;
import org.stokrig.internal.solver.SolverState;
import org.stokrig.internal.verification.harness.Synthetic;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.model.Solver;

/**
 * The problem on which a fast solver is timed against the dense one: random points of the unit cube in no order, with
 * known and unequal noise and a constant trend.
 *
 * @param mostPoints the largest size that is timed by default
 */
record SolverProblem(Solver solver, Kernel kernel, int dimension, int mostPoints) {
    static final List<SolverProblem> ALL = List.of(
            new SolverProblem(
                    Solver.STATE_SPACE, Kernel.stationary(KernelFamily.MATERN_52, Form.RADIAL, 1, 3), 1, 1_000_000),
            new SolverProblem(Solver.FINITE_RANK, Kernel.polynomial(2, 1, 1), 3, 1_000_000),
            new SolverProblem(
                    Solver.LOW_RANK,
                    Kernel.stationary(KernelFamily.SQUARED_EXPONENTIAL, Form.RADIAL, 1, 3),
                    3,
                    100_000),
            new SolverProblem(
                    Solver.VECCHIA, Kernel.stationary(KernelFamily.EXPONENTIAL, Form.RADIAL, 1, 3), 2, 1_000_000));

    private static final int REPLICATIONS = 10;

    static SolverProblem of(Solver solver) {
        return ALL.stream()
                .filter(problem -> problem.solver == solver)
                .findFirst()
                .orElseThrow();
    }

    /**
     * The problem on {@code m} points, for its own solver or the dense one. Pivots and neighbours are yet to be chosen.
     */
    ModelState state(int m, Solver used) {
        UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create((long) m);
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        Observations.Builder builder = Synthetic.builder(dimension);
        for (double[] x : Synthetic.uniform(random, m, dimension, 0, 1)) {
            double variance = 0.1 * (0.5 + x[0]);
            double mean = Math.sin(3 * Arrays.stream(x).sum());
            builder.addSummary(x, mean + Math.sqrt(variance / REPLICATIONS) * normal.sample(), variance, REPLICATIONS);
        }
        Observations runs = builder.build();
        return ModelState.known(
                Settings.defaults(kernel.family()).withNoise(Noise.SAMPLE).withSolver(used),
                runs,
                kernel,
                new NearestVariance(runs, 0),
                IntStream.range(0, runs.size()).mapToDouble(runs::variance).toArray(),
                SolverState.of(used));
    }
}
