package org.stokrig.internal.verification.studies;

import java.util.Arrays;
import java.util.List;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.fitting.Fitter;
import org.stokrig.internal.fitting.RunningEstimate;
import org.stokrig.internal.results.Protocol;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.verification.problems.Response;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.model.Solver;

/** Fits a row's models as the paper does: a constant trend, and τ² and one φ by maximum likelihood. */
final class ModelFitter {
    private static final List<String> MARKOV_KERNELS = List.of("matern52", "matern32", "exp");

    private final Settings settings;
    private final Response response;
    private final Protocol protocol;
    private final Backend backend;

    /** The solver is always exact, so that no result moves with the limits at which an approximate one takes over. */
    ModelFitter(Row row, Protocol protocol, Backend backend) {
        Experiment experiment = row.experiment();
        boolean markov = experiment.problem().dimension() == 1 && MARKOV_KERNELS.contains(row.kernel());
        this.settings = Settings.defaults(KernelFamily.parse(row.kernel()))
                .asIsotropic()
                .withNoise(row.noise().equals(Experiment.PAPER) ? experiment.noise() : Noise.parse(row.noise()))
                .withSolver(markov ? Solver.STATE_SPACE : Solver.DENSE);
        this.response = experiment.problem().response();
        this.protocol = protocol;
        this.backend = backend;
    }

    List<KrigingModel> fit(List<Observations> designs) {
        return designs.stream().map(this::fit).toList();
    }

    /** The authors have no start for a kernel without a length scale, so that gets the full search. */
    KrigingModel fit(Observations runs) {
        return protocol == Protocol.BEST || !settings.family().isStationary()
                ? Fitter.fit(settings, runs, backend)
                : follow(estimateAt(authorsStart(runs)), runs);
    }

    RunningEstimate estimateAt(Kernel start) {
        return new RunningEstimate(settings, start);
    }

    /** The model at the likelihood's local maximum that lies uphill of an estimate, which moves there. */
    KrigingModel follow(RunningEstimate estimate, Observations runs) {
        return estimate.follow(held(estimate.kernel(), runs));
    }

    /** The model with nothing of the kernel left to estimate. */
    KrigingModel held(Kernel kernel, Observations runs) {
        return Fitter.fit(settings.fixedAt(kernel), runs, backend);
    }

    /**
     * For the queue, τ² is the variance of the means, and the length scale is in proportion to the root mean square
     * distance between points. For the functions, τ² is half that variance, and the length scale is the covariates'
     * mean standard deviation.
     */
    Kernel authorsStart(Observations runs) {
        KernelFamily family = settings.family();
        boolean squared = family.equals(KernelFamily.SQUARED_EXPONENTIAL);
        double[] means = new double[runs.size()];
        Arrays.setAll(means, runs::mean);
        double[] variances = Arrays.stream(Sample.inOwnUnits(runs))
                .mapToDouble(ModelFitter::spread)
                .toArray();
        if (response == Response.QUEUE) {
            // The mean squared distance over all pairs is twice the sum of the sample variances.
            double distance = Math.sqrt(2 * Arrays.stream(variances).sum());
            double phi =
                    Math.log(2) / (squared ? 4 * distance * distance : Math.sqrt(2 * family.smoothness()) * distance);
            return Kernel.stationary(family, Form.RADIAL, spread(means), phi);
        }
        double length = Arrays.stream(variances).map(Math::sqrt).average().orElseThrow();
        return Kernel.stationary(family, Form.RADIAL, spread(means) / 2, 1 / (squared ? 2 * length * length : length));
    }

    /** The sample variance, or 1 for values that are all the same, as a start must be positive. */
    private static double spread(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return squares > 0 ? squares / (values.length - 1) : 1;
    }
}
