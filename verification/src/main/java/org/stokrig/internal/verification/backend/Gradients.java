package org.stokrig.internal.verification.backend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.dense.DenseLikelihood;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Tolerance;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Trend;

/** The likelihood's analytic gradient against finite differences, for every kernel and form. */
final class Gradients {
    private static final int DIMENSION = 3;
    private static final double STEP = 1e-3;
    private static final double LEAST_ERROR = 0.02;
    private static final double[] PHI = {0.7, 2.1, 1.2};
    private static final List<Trend> TRENDS = List.of(Trend.values());

    private Gradients() {}

    static List<Check> check(Trial trial) {
        List<Check> checks = new ArrayList<>();
        List<Kernel> kernels = new ArrayList<>(
                List.of(Kernel.polynomial(1, 0.8, 1.5), Kernel.polynomial(3, 0.1, 0.7), Kernel.brownian(2)));
        for (String name : List.of("sqexp", "matern52", "matern32", "exp", "matern:0.3", "matern:2", "matern:7.5")) {
            for (Form form : Form.values()) {
                kernels.add(Kernel.stationary(KernelFamily.parse(name), form, 1.7, PHI));
            }
        }
        for (int i = 0; i < kernels.size(); i++) {
            // A trend would absorb what a polynomial kernel adds, and leave little gradient to check.
            Trend trend = kernels.get(i).family().degree() > 0 ? Trend.NONE : TRENDS.get(i % TRENDS.size());
            checks.add(compare(trial, kernels.get(i), trend, 75, gradient -> gradient));
        }
        for (Form form : Form.values()) {
            Kernel kernel = Kernel.stationary(KernelFamily.MATERN_52, form, 1.7, PHI);
            checks.add(
                    compare(trial, kernel, Trend.CONSTANT, trial.depth().choose(211, 421, 811), gradient -> gradient));
        }
        Kernel kernel = Kernel.stationary(KernelFamily.MATERN_52, Form.RADIAL, 1.7, PHI);
        checks.add(compare(trial, kernel, Trend.CONSTANT, 75, gradient -> 1.001 * gradient)
                .asControl("the gradient is off by 0.1%"));
        return checks;
    }

    private static Check compare(Trial trial, Kernel kernel, Trend trend, int points, DoubleUnaryOperator distortion) {
        Sample sample = sample(trial.random("gradients"), points);
        try (Likelihood likelihood = new DenseLikelihood(sample, trend, trial.backend())) {
            double value = likelihood.value(kernel, 1);
            double[] gradient = likelihood.gradient();
            double worst = 0;
            for (int p = 0; p < gradient.length; p++) {
                int parameter = p;
                DoubleUnaryOperator f = h -> likelihood.value(
                        scaled(kernel, parameter, gradient.length, Math.exp(h)),
                        parameter == gradient.length - 1 ? Math.exp(h) : 1);
                double difference = (8 * (f.applyAsDouble(STEP) - f.applyAsDouble(-STEP))
                                - f.applyAsDouble(2 * STEP)
                                + f.applyAsDouble(-2 * STEP))
                        / (12 * STEP);
                worst = Math.max(worst, Math.abs(distortion.applyAsDouble(gradient[p]) - difference));
            }
            String form = kernel.family().isStationary() ? "." + Fields.nameOf(kernel.form()) : "";
            return Check.near(
                    "backend.gradient." + kernel.family() + form + ".m" + points,
                    "the gradient of the log-likelihood equals five-point finite differences",
                    worst,
                    0,
                    tolerance(kernel, sample, value));
        }
    }

    private static Tolerance tolerance(Kernel kernel, Sample sample, double value) {
        double trace = IntStream.range(0, sample.size())
                .mapToObj(i -> Coordinates.point(sample.x(), i))
                .mapToDouble(x -> kernel.covariance(x, x) + 3 * LEAST_ERROR)
                .sum();
        double size = Math.max(Math.abs(value), sample.size());
        double rounding = 1.5 * trace / LEAST_ERROR * Tolerance.EPSILON * size / STEP;
        // The parameters enter at up to the third power, so a fifth derivative is up to 3⁵ times the value.
        double truncation = Math.pow(STEP, 4) / 30 * Math.pow(3, 5) * size;
        return new Tolerance(
                rounding + truncation,
                "the stencil's rounding error, 1.5 * condition * eps * |f| / h, and its truncation error");
    }

    /** The kernel with one of its parameters, in the order of the gradient, multiplied by {@code factor}. */
    private static Kernel scaled(Kernel kernel, int parameter, int parameters, double factor) {
        double tau2 = kernel.tau2() * (parameter == 0 ? factor : 1);
        boolean shape = parameter > 0 && parameter < parameters - 1;
        if (kernel.family().isStationary()) {
            double[] phi = kernel.phi();
            Arrays.setAll(phi, j -> phi[j] * (shape && j == parameter - 1 ? factor : 1));
            return Kernel.stationary(kernel.family(), kernel.form(), tau2, phi);
        }
        int degree = kernel.family().degree();
        return degree > 0
                ? Kernel.polynomial(degree, tau2, kernel.offset() * (shape ? factor : 1))
                : Kernel.brownian(tau2);
    }

    private static Sample sample(UniformRandomProvider random, int points) {
        double[][] x = new double[DIMENSION][];
        Arrays.setAll(x, j -> random.doubles(points, 0.05, 1.5).toArray());
        double[] values = new double[points];
        Arrays.setAll(values, i -> Math.sin(3 * x[0][i]) + x[1][i] * x[2][i] + random.nextDouble(-0.4, 0.4));
        return new Sample(
                x, values, random.doubles(points, LEAST_ERROR, 3 * LEAST_ERROR).toArray());
    }
}
