package org.stokrig.theory;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.stokrig.internal.covariance.KernelTypes;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.kernel.Kernel;

/**
 * The Nyström method on independent draws, for kernels and laws that do not factor. A sample of N points has only N
 * eigenvalues λ, which also carry the trace of all the rest. So the largest are corrected for that, and the others give
 * way to a power law. Its shape comes from the sample's effective dimension γ̂, through the relation between sample and
 * population covariance matrices: γ̂(a) = γ(κ) for κ = a/(1 − γ̂(a)/N).
 */
final class SampledSpectrum {
    private static final int POINTS = 720;

    /** At most one in so many of the sample's eigenvalues is used by itself. */
    private static final int POINTS_PER_EIGENVALUE = 6;

    /** An eigenvalue must be this many times the mean of the smaller ones to stand out from them. */
    private static final double PROMINENCE = 2;

    /** The share of the sample's rank at which the tail is fitted. */
    private static final double DEPTH = 0.7;

    private static final double STEEPEST = 100;
    private static final int HALVINGS = 24;

    private SampledSpectrum() {}

    static Eigenvalues of(Kernel kernel, CovariateLaw law) {
        double[][] x = Coordinates.of(law.dimension(), points(law));
        int size = x[0].length;
        DMatrixRMaj matrix = Gram.of(kernel, x);
        CommonOps_DDRM.divide(matrix, size);
        double[] values = Gram.eigenvalues(matrix);
        Eigenvalues sample = Eigenvalues.of(values);
        if (values.length <= size / POINTS_PER_EIGENVALUE || size == 1) {
            // The rank is low, and the sample has seen all of it.
            return sample;
        }
        int known = 0;
        while (known < size / POINTS_PER_EIGENVALUE
                && values[known] > PROMINENCE * meanAfter(sample, known + 1, size)) {
            known++;
        }
        double[] corrected = new double[known + 1];
        Arrays.setAll(corrected, l -> (values[l] - meanAfter(sample, l + 1, size)) * size / (size - l));
        double[] head = Arrays.copyOf(corrected, known);
        double rest = sample.sumAfter(known)
                + IntStream.range(0, known)
                        .mapToDouble(l -> values[l] - head[l])
                        .sum();
        // Equal eigenvalues say only that the true ones are far smaller.
        double start = Math.max(corrected[known], values[known] / size / size);

        double depth = DEPTH * values.length;
        double a = solve(sample::effectiveDimension, depth, values[values.length - 1] / size, values[0] * size);
        double kappa = a / (1 - depth / size);
        double flattest = flattestExponent(kernel, x);
        // Below 1 the tail flattens as far as it may; from there on, it starts lower. Either way γ(κ) rises.
        DoubleFunction<Eigenvalues> candidate =
                t -> new PowerTail(start / Math.max(1, t), rest, 1 + (flattest - 1) / Math.min(1, t)).after(head);
        return candidate.apply(solve(t -> -candidate.apply(t).effectiveDimension(kappa), -depth, 1 / STEEPEST, size));
    }

    private static double[][] points(CovariateLaw law) {
        if (!law.isEmpirical()) {
            return law.sample(POINTS, 0);
        }
        double[][] all = law.points();
        int[] chosen = new PermutationSampler(
                        RandomSource.XO_RO_SHI_RO_128_PP.create(0L), all.length, Math.min(POINTS, all.length))
                .sample();
        return Arrays.stream(chosen).mapToObj(i -> all[i]).toArray(double[][]::new);
    }

    private static double meanAfter(Eigenvalues sample, int skipped, int size) {
        return sample.sumAfter(skipped) / (size - skipped);
    }

    /** 1 + 2ν/d, which a radial Matérn kernel reaches in the end. A smoother kernel falls no slower than ν = 5/2. */
    private static double flattestExponent(Kernel kernel, double[][] x) {
        double nu = KernelTypes.of(kernel).smoothness(kernel.family());
        return 1 + 2 * Math.min(nu, 2.5) / x.length;
    }

    /** Where a falling function meets {@code target}, or the nearer end. Halves the range on the log scale. */
    private static double solve(DoubleUnaryOperator falling, double target, double low, double high) {
        double below = Math.log(low);
        double above = Math.log(high);
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (below + above) / 2;
            if (falling.applyAsDouble(Math.exp(middle)) > target) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return Math.exp(above);
    }
}
