package org.stokrig.internal.covariance;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.backends.Decay;
import org.stokrig.internal.backends.LaneMath;
import org.stokrig.linalg.Block;

/** A stationary kernel as a function of v = Σ wⱼΔⱼ², where wⱼ is 2νφⱼ² for Matérn and φⱼ for sqexp. */
final class RadialCovariance extends Covariance {
    private final double smoothness;
    private final double tau2;
    private final double[] gapWeights;
    private final BlockMath math;
    private final @Nullable Decay closedForm;

    RadialCovariance(double smoothness, double tau2, double[] phi, BlockMath math) {
        this.smoothness = smoothness;
        this.tau2 = tau2;
        this.math = math;
        this.gapWeights = new double[phi.length];
        Arrays.setAll(gapWeights, j -> Double.isInfinite(smoothness) ? phi[j] : 2 * smoothness * phi[j] * phi[j]);
        Decay correlation = ClosedForms.correlation(smoothness);
        this.closedForm = correlation == null ? null : correlation.times(tau2);
    }

    @Override
    void fillPiece(double[][] a, double[][] b, Block block, double[] into, int at) {
        math.squaredDistances(a, b, block, gapWeights, into, at);
        if (closedForm != null) {
            math.decay(closedForm, into, at, block.size());
            return;
        }
        MaternTable table = MaternTable.of(smoothness);
        for (int i = at; i < at + block.size(); i++) {
            into[i] = tau2 * table.correlation(Math.sqrt(into[i]));
        }
    }

    @Override
    public double variance(double[][] x, int index) {
        return tau2;
    }

    @Override
    public int shapeCount() {
        return gapWeights.length;
    }

    /** ∂k/∂log φⱼ = τ²·h(v)·wⱼΔⱼ², where h is ρ′(s)/s for Matérn and dρ/dv for sqexp. */
    @Override
    public void addSlopes(double[][] a, double[][] b, Block block, double[] weights, double[] sums, int at) {
        int size = block.size();
        double[] h = WORK.atLeast(size);
        math.squaredDistances(a, b, block, gapWeights, h, 0);
        if (closedForm == null) {
            MaternTable table = MaternTable.of(smoothness);
            for (int i = 0; i < size; i++) {
                double s = Math.sqrt(h[i]);
                h[i] = h[i] < Double.MIN_NORMAL ? 0 : table.correlation(s) * table.logSlope(s) / h[i];
            }
        } else {
            if (smoothness == 0.5) {
                // The tiny term keeps 0/0 off the diagonal, where every Δ is zero.
                for (int i = 0; i < size; i++) {
                    weights[i] /= Math.sqrt(h[i] + 1e-100);
                }
            }
            math.decay(ClosedForms.slope(smoothness), h, 0, size);
        }
        math.multiplyFinite(weights, 0, h, size);
        for (int j = 0; j < gapWeights.length; j++) {
            sums[at + j] += tau2 * gapWeights[j] * math.sumSquaredGaps(a[j], b[j], block, weights);
        }
    }

    @Override
    public void fill(PointBatch batch, double[] triangle) {
        if (closedForm == null) {
            super.fill(batch, triangle);
            return;
        }
        math.decay(closedForm, triangle, 0, squaredDistances(batch, triangle));
    }

    /** Returns the length of the triangle. */
    private int squaredDistances(PointBatch batch, double[] triangle) {
        int size = LaneMath.triangle(batch.order());
        Arrays.fill(triangle, 0, size, 0);
        for (int j = 0; j < gapWeights.length; j++) {
            math.lanes().addSquaredGaps(batch.x(), batch.start(j), batch.order(), gapWeights[j], triangle);
        }
        return size;
    }

    @Override
    public void multiplySlopes(PointBatch batch, double[] triangle, double[] vector, double[] into, int at) {
        if (closedForm == null) {
            super.multiplySlopes(batch, triangle, vector, into, at);
            return;
        }
        double[] h = WORK.atLeast(LaneMath.triangle(batch.order()));
        int size = squaredDistances(batch, h);
        if (smoothness == 0.5) {
            for (int i = 0; i < size; i++) {
                h[i] = -triangle[i] / (tau2 * Math.sqrt(h[i] + 1e-100));
            }
        } else {
            math.decay(ClosedForms.slope(smoothness), h, 0, size);
        }
        for (int j = 0; j < gapWeights.length; j++) {
            int start = batch.start(j);
            math.lanes()
                    .multiplySquaredGaps(
                            batch.x(), start, batch.order(), tau2 * gapWeights[j], h, vector, into, at + start);
        }
    }
}
