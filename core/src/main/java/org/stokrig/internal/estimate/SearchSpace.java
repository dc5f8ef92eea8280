package org.stokrig.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.covariance.KernelType;
import org.stokrig.internal.covariance.KernelTypes;
import org.stokrig.internal.covariance.Shape;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.numeric.QuasiNewton;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.Sensitivity;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;

/**
 * The free parameters as a box for the optimiser. Each axis is the logarithm of a parameter over its natural unit in
 * the data, so that bounds, starts and steps do not depend on the units of the covariates or the response.
 */
public final class SearchSpace {
    /** What an axis stands for, with its bounds. */
    public enum Kind {
        /** τ², in units of the variance of the values. */
        VARIANCE(1e-8, 1e8),
        /** An inverse length scale, in units of one over the covariate's range. */
        RATE(1e-3, 1e4),
        /** In units of the mean of xᵀx. */
        OFFSET(1e-6, 1e6),
        /** The scale of the errors, in units of that which would explain all the variance. */
        NOISE(1e-12, 1e2);

        private final double least;
        private final double most;

        Kind(double least, double most) {
            this.least = least;
            this.most = most;
        }
    }

    /** One axis. {@code covariate} is that of a rate, or {@link #ALL}. */
    public record Axis(Kind kind, int covariate, double unit, double lower, double upper) {
        public static final int ALL = -1;

        double at(double x) {
            return unit * Math.exp(x);
        }
    }

    /** Of a pooled log rate about the mean of them all. */
    private static final double POOLED_PRECISION = 30;

    private final Settings settings;
    private final KernelType type;
    private final Form form;
    private final int dimension;
    private final List<Axis> axes = new ArrayList<>();

    private final double finestRate;
    private final boolean pooled;

    private final @Nullable NoiseScale noiseScale;
    private final @Nullable Prior prior;

    public SearchSpace(Settings settings, Form form, Sample sample, @Nullable NoiseScale noiseScale) {
        this(settings, form, false, sample, noiseScale);
    }

    /** {@code pooled} holds the rates close to one value for them all. */
    SearchSpace(Settings settings, Form form, boolean pooled, Sample sample, @Nullable NoiseScale noiseScale) {
        this.pooled = pooled;

        this.noiseScale = noiseScale;
        this.settings = settings;
        this.type = KernelTypes.of(settings.family());
        this.form = form;
        this.dimension = sample.dimension();
        Spread units = Spread.of(settings, sample);
        double meanError = units.error();
        double spread =
                positive(units.variance() + (noiseScale == null ? meanError : meanError * noiseScale.least()), sample);
        double meanSquare = positiveOrOne(Arrays.stream(sample.x())
                        .mapToDouble(x -> GramSchmidt.dot(x, x))
                        .sum()
                / sample.size());
        if (settings.fixed().tau2() == null) {
            add(Kind.VARIANCE, Axis.ALL, spread / priorVariance(sample, meanSquare));
        }
        if (type.shape() == Shape.RATES && settings.fixed().phi().isEmpty()) {
            addRates(sample);
        }
        if (type.shape() == Shape.OFFSET && settings.fixed().offset() == null) {
            add(Kind.OFFSET, Axis.ALL, meanSquare);
        }
        if (noiseScale != null) {
            double unit = (spread + noiseScale.squares() / sample.size()) / meanError;
            double lower = Math.log(Math.max(Kind.NOISE.least, noiseScale.least() / unit));
            axes.add(new Axis(Kind.NOISE, Axis.ALL, unit, lower, Math.log(Kind.NOISE.most)));
        }
        int varying = Math.max(1, sample.varyingCovariates());
        finestRate = 3 * Math.sqrt(varying) * Math.pow(sample.size(), 1.0 / varying);
        prior = settings.isPlain() ? null : new Prior(axes, finestRate, pooled ? POOLED_PRECISION : 0);
    }

    /** A space like this one for another sample, in which the same point means much the same model. */
    public SearchSpace on(Sample sample, @Nullable NoiseScale noiseScale) {
        return new SearchSpace(settings, form, pooled, sample, noiseScale);
    }

    /** A constant response still needs a positive unit. */
    private static double positive(double variance, Sample sample) {
        double mean = Arrays.stream(sample.values()).average().orElseThrow();
        double spread = Math.max(variance, 1e-24 * mean * mean);
        return spread > 0 ? spread : 1e-24;
    }

    /** The rate at which neighbouring points are all but independent. */
    double finestRate() {
        return finestRate;
    }

    /** Pooled rates count as one. */
    public long freeParameters() {
        return axes.size() - (pooled ? count(Kind.RATE) - 1 : 0);
    }

    /** The geometric mean of the rates at a point, as a share of the finest. It is 0 if there are none. */
    public double roughness(double[] x) {
        OptionalDouble mean = IntStream.range(0, x.length)
                .filter(i -> axes.get(i).kind() == Kind.RATE)
                .mapToDouble(i -> x[i])
                .average();
        return mean.isPresent() ? Math.exp(mean.getAsDouble()) / finestRate : 0;
    }

    boolean isPooled() {
        return pooled;
    }

    Optional<Prior> prior() {
        return Optional.ofNullable(prior);
    }

    /** The mean of k(x, x) at τ² = 1. */
    private double priorVariance(Sample sample, double meanSquare) {
        if (type.shape() == Shape.RATES) {
            return 1;
        }
        Kernel kernel = type.shape()
                .kernel(
                        settings.family(),
                        form,
                        1,
                        Objects.requireNonNullElse(settings.fixed().offset(), meanSquare));
        Covariance covariance = Covariance.of(kernel, dimension, ScalarBlockMath.INSTANCE);
        covariance.requireInDomain(sample.x());
        return positiveOrOne(IntStream.range(0, sample.size())
                .mapToDouble(i -> covariance.variance(sample.x(), i))
                .average()
                .orElseThrow());
    }

    /** A covariate that never varies gets no axis, and φ = 0. */
    private void addRates(Sample sample) {
        double[] ranges =
                Arrays.stream(sample.x()).mapToDouble(Coordinates::range).toArray();
        if (settings.isotropic()) {
            add(Kind.RATE, Axis.ALL, 1 / positiveOrOne(GramSchmidt.norm(ranges)));
            return;
        }
        double shrink = Math.sqrt(
                (double) Arrays.stream(ranges).filter(range -> range > 0).count());
        for (int j = 0; j < dimension; j++) {
            if (ranges[j] > 0) {
                add(Kind.RATE, j, 1 / (shrink * ranges[j]));
            }
        }
    }

    private void add(Kind kind, int covariate, double unit) {
        axes.add(new Axis(kind, covariate, unit, Math.log(kind.least), Math.log(kind.most)));
    }

    private static double positiveOrOne(double value) {
        return value > 0 && Double.isFinite(value) ? value : 1;
    }

    public List<Axis> axes() {
        return axes;
    }

    long count(Kind kind) {
        return axes.stream().filter(axis -> axis.kind() == kind).count();
    }

    /** The point with these multiples of each kind's unit; {@code shape} is for the rates or the offset. */
    double[] point(double variance, double shape, double noise) {
        return clamp(axes.stream()
                .mapToDouble(axis ->
                        Math.log(axis.kind() == Kind.VARIANCE ? variance : axis.kind() == Kind.NOISE ? noise : shape))
                .toArray());
    }

    /** Moves {@code x} into the box. */
    double[] clamp(double[] x) {
        Arrays.setAll(x, i -> Math.max(axes.get(i).lower(), Math.min(axes.get(i).upper(), x[i])));
        return x;
    }

    public Kernel kernel(double[] x) {
        double[] shape =
                switch (type.shape()) {
                    case NONE -> new double[0];
                    case RATES -> phi(x);
                    case OFFSET ->
                        new double[] {valueOf(Kind.OFFSET, x, settings.fixed().offset())};
                };
        return type.shape()
                .kernel(
                        settings.family(),
                        form,
                        valueOf(Kind.VARIANCE, x, settings.fixed().tau2()),
                        shape);
    }

    /** The point in the box that is nearest to this kernel, with the errors at their given scale. */
    public double[] pointOf(Kernel kernel) {
        return clamp(axes.stream()
                .mapToDouble(axis -> switch (axis.kind()) {
                    case VARIANCE -> kernel.tau2() / axis.unit();
                    case RATE ->
                        Math.pow(kernel.phi()[Math.max(0, axis.covariate())], 1.0 / type.ratePower()) / axis.unit();
                    case OFFSET -> kernel.offset() / axis.unit();
                    case NOISE -> 1 / axis.unit();
                })
                .map(Math::log)
                .toArray());
    }

    /** The optimiser of a function over this box. */
    public QuasiNewton optimiser(QuasiNewton.Objective objective) {
        return new QuasiNewton(
                objective,
                axes.stream().mapToDouble(Axis::lower).toArray(),
                axes.stream().mapToDouble(Axis::upper).toArray(),
                settings.mostSteps());
    }

    private double[] phi(double[] x) {
        List<Double> fixed = settings.fixed().phi();
        double[] phi = fixed.isEmpty()
                ? new double[settings.isotropic() ? 1 : dimension]
                : fixed.stream().mapToDouble(value -> value).toArray();
        for (int i = 0; i < x.length; i++) {
            Axis axis = axes.get(i);
            if (axis.kind() == Kind.RATE) {
                phi[Math.max(0, axis.covariate())] = Math.pow(axis.at(x[i]), type.ratePower());
            }
        }
        return phi;
    }

    double noiseScale(double[] x) {
        return valueOf(Kind.NOISE, x, 1.0);
    }

    /** The gradient along the axes, from that of {@link Likelihood#gradient}. */
    double[] gradient(double[] full) {
        int last = full.length - 1;
        return axes.stream()
                .mapToDouble(axis -> switch (axis.kind()) {
                    case VARIANCE -> full[0];
                    case OFFSET -> full[1];
                    case NOISE -> full[last];
                    case RATE ->
                        type.ratePower()
                                * (axis.covariate() == Axis.ALL
                                        ? Arrays.stream(full, 1, last).sum()
                                        : full[1 + axis.covariate()]);
                })
                .toArray();
    }

    /**
     * The derivative of each parameter of {@link Likelihood#gradient}, of which there are {@code count}, along each
     * axis.
     */
    DMatrixRMaj jacobian(int count) {
        DMatrixRMaj jacobian = new DMatrixRMaj(count, axes.size());
        for (int k = 0; k < count; k++) {
            double[] unit = new double[count];
            unit[k] = 1;
            System.arraycopy(gradient(unit), 0, jacobian.data, k * axes.size(), axes.size());
        }
        return jacobian;
    }

    /**
     * The information along the axes, from that of {@link Sensitivity#information}, with the replications' and the
     * prior's.
     */
    DMatrixRMaj information(double[] x, DMatrixRMaj full) {
        DMatrixRMaj jacobian = jacobian(full.numRows);
        DMatrixRMaj information = CommonOps_DDRM.multTransA(jacobian, CommonOps_DDRM.mult(full, jacobian, null), null);
        if (noiseScale != null) {
            information.add(axes.size() - 1, axes.size() - 1, noiseScale.degrees() / 2);
        }
        prior().ifPresent(pull -> pull.addCurvature(x, information));
        return information;
    }

    private double valueOf(Kind kind, double[] x, @Nullable Double otherwise) {
        for (int i = 0; i < x.length; i++) {
            if (axes.get(i).kind() == kind) {
                return axes.get(i).at(x[i]);
            }
        }
        return Objects.requireNonNull(otherwise);
    }
}
