package org.stokrig.internal.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.covariance.NoisyCovariance;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.fitting.Fitter;
import org.stokrig.internal.fitting.ModelState;
import org.stokrig.internal.fitting.Refits;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.noise.NearestVariance;
import org.stokrig.internal.noise.NoiseFunction;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverState;
import org.stokrig.internal.verification.harness.Synthetic;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Block;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.SymmetricMatrix;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.model.Solver;

/**
 * The data and the model that are timed: a synthetic problem, or the user's own fit.
 *
 * @param defaults the settings of the default fit, which for the user's data are the user's
 */
public record Workload(Map<String, ModelState> designs, Settings defaults) {
    static final int TEST_POINTS = 10_000;

    /** The system property that tells a forked JVM of a model file to use in place of the synthetic problem. */
    static final String MODEL_PROPERTY = "stokrig.bench.model";

    /** With that model, the solver that the user asked for. The model itself is always dense. */
    static final String SOLVER_PROPERTY = "stokrig.bench.solver";

    static final int DIMENSION = 3;
    private static final int REPLICATIONS = 10;

    /** The workload of a forked JVM, at no more than {@code m} points for each design. */
    static Workload load(int m) {
        String file = System.getProperty(MODEL_PROPERTY);
        if (file == null) {
            return new Workload(Map.of("synthetic", synthetic(m, m)), Settings.defaults(KernelFamily.MATERN_52));
        }
        Map<String, ModelState> designs = StoredModel.read(Path.of(file)).designs();
        Settings settings = designs.values().iterator().next().settings();
        return new Workload(designs, settings.withSolver(System.getProperty(SOLVER_PROPERTY, settings.solver())))
                .limitedTo(m);
    }

    /** A smooth response on the unit cube, with known and unequal noise, for Matérn 5/2 with one φ. */
    static ModelState synthetic(int m, long seed) {
        UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(seed);
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        Observations.Builder builder = Synthetic.builder(DIMENSION);
        for (double[] x : Synthetic.uniform(random, m, DIMENSION, 0, 1)) {
            double variance = 0.1 * (0.5 + x[0]);
            double mean = Math.sin(6 * x[0]) * Math.cos(4 * x[1]) + x[0] * Math.exp(x[2]);
            builder.addSummary(x, mean + Math.sqrt(variance / REPLICATIONS) * normal.sample(), variance, REPLICATIONS);
        }
        Observations runs = builder.build();
        Settings settings = Settings.defaults(KernelFamily.MATERN_52)
                .asIsotropic()
                .withNoise(Noise.SAMPLE)
                .withSolver(Solver.DENSE);
        Kernel kernel = Kernel.stationary(KernelFamily.MATERN_52, Form.RADIAL, 5, 1);
        double[] variances = IntStream.range(0, m).mapToDouble(runs::variance).toArray();
        NoiseFunction noise = new NearestVariance(runs, 0);
        return ModelState.known(settings, runs, kernel, noise, variances, SolverState.of(Solver.DENSE));
    }

    /** The first {@code m} points of each design. */
    Workload limitedTo(int m) {
        Map<String, ModelState> limited = new LinkedHashMap<>();
        designs.forEach(
                (name, state) -> limited.put(name, state.runs().size() <= m ? state : Refits.firstPoints(m, state)));
        return new Workload(limited, defaults);
    }

    /** Prepares an operation, and returns the part that is timed. */
    Supplier<Object> prepare(Operation operation, Backend backend) {
        return switch (operation) {
            case CHOLESKY -> factorisations(backend);
            case FIT -> () -> released(models(backend));
            case ESTIMATE -> () -> released(estimate(backend).values());
            case DEFAULT, FLAGLESS, COLD ->
                () -> released(fit(defaults, backend).values());
            case PREDICT -> predictions(models(backend));
        };
    }

    /** The heap's memory is used again by the next fit. Native memory is so only if it is given back. */
    private static Object released(Collection<? extends KrigingModel> models) {
        models.forEach(KrigingModel::release);
        return models;
    }

    Map<String, KrigingModel> estimate(Backend backend) {
        return fit(designs.values().iterator().next().settings(), backend);
    }

    /** The default fit as a command makes it. */
    Map<String, KrigingModel> firstFit(Backend backend) {
        List<Observations> runs =
                designs.values().stream().map(ModelState::runs).toList();
        Work work = Work.ofFit(defaults, runs, backend.threads());
        return fit(defaults, work.warmUp(work.suit(backend), defaults, runs));
    }

    private Map<String, KrigingModel> fit(Settings settings, Backend backend) {
        Map<String, Observations> runs = new LinkedHashMap<>();
        designs.forEach((name, state) -> runs.put(name, state.runs()));
        return Fitter.fitAll(settings, runs, backend);
    }

    private List<FittedModel> models(Backend backend) {
        return designs.values().stream()
                .map(state -> FittedModel.of(state, backend))
                .toList();
    }

    /** Each call reads the matrix afresh, so an in-place factorisation never sees its own output. */
    private Supplier<Object> factorisations(Backend backend) {
        List<SymmetricMatrix> matrices =
                designs.values().stream().map(state -> matrix(state, backend)).toList();
        List<Cholesky> factors = designs.values().stream()
                .map(state -> backend.newCholesky(state.runs().size()))
                .toList();
        return () -> {
            for (int i = 0; i < factors.size(); i++) {
                factors.get(i).factor(matrices.get(i));
            }
            return factors;
        };
    }

    private static SymmetricMatrix matrix(ModelState state, Backend backend) {
        Sample sample = state.sample();
        double[] additions = Arrays.stream(sample.errors())
                .map(error -> error + 4 * state.jitter())
                .toArray();
        Covariance covariance = Covariance.of(state.kernel(), sample.dimension(), BlockMath.of(backend));
        SymmetricMatrix source = new NoisyCovariance(covariance, sample.x(), additions);
        double[][] entries = new double[sample.size()][sample.size()];
        for (int j = 0; j < entries.length; j++) {
            source.read(new Block(0, entries.length, j, 1), entries[j], 0);
        }
        return SymmetricMatrix.of(entries);
    }

    private static Supplier<Object> predictions(List<FittedModel> models) {
        double[][] x = Sample.inOwnUnits(models.get(0).observations());
        double[][] points = Synthetic.uniform(RandomSource.SPLIT_MIX_64.create(0L), TEST_POINTS, x.length, 0, 1);
        for (int j = 0; j < x.length; j++) {
            double least = Arrays.stream(x[j]).min().orElseThrow();
            double range = Coordinates.range(x[j]);
            for (double[] point : points) {
                point[j] = least + range * point[j];
            }
        }
        return () -> models.stream().map(model -> model.predict(points)).toList();
    }
}
