package org.stokrig.internal.solver.vecchia;

import java.util.Objects;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.solver.Approximation;
import org.stokrig.internal.solver.Jitter;
import org.stokrig.internal.solver.Regression;
import org.stokrig.internal.solver.Sample;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Trend;

/** Vecchia's likelihood on fixed sets of neighbours, which is smooth in the parameters. */
final class VecchiaLikelihood implements Approximation.HeldLikelihood {
    /** In units of m·ε·k(x, x), as for the dense likelihood, which this one equals with all the neighbours. */
    private static final double STABILISER = 4;

    private final Conditioning sets;
    private final Sample placed;
    private final Regression regression;
    private final Backend backend;
    private @Nullable Kernel kernel;
    private @Nullable Conditionals conditionals;
    private @Nullable Scores scores;

    VecchiaLikelihood(Conditioning sets, Sample sample, Trend trend, Backend backend) {
        this.sets = sets;
        this.placed = sample.select(sets.tree.indices);
        this.regression = new Regression(trend, sample, 0);
        this.backend = backend;
    }

    @Override
    public double value(Kernel at, double scale) {
        Covariance covariance = Covariance.of(at, placed.dimension(), BlockMath.of(backend));
        double prior = covariance.meanVariance(placed.x());
        kernel = at;
        scores = null;
        return Jitter.stabilised(STABILISER * placed.size() * 0x1p-53, share -> {
            Conditionals tried = new Conditionals(sets, placed, covariance, scale, share * prior, backend);
            conditionals = tried;
            return regression.solve((b, columns) -> tried.whiten(b, columns, null));
        });
    }

    private Scores scores() {
        if (scores == null) {
            scores = new Scores(
                    Objects.requireNonNull(conditionals, "value comes before its derivatives"), regression, 0);
        }
        return scores;
    }

    @Override
    public double[] gradient() {
        return scores().gradient();
    }

    @Override
    public Optional<DMatrixRMaj> information() {
        return Optional.of(scores().information());
    }

    @Override
    public boolean fallsShort() {
        return !sets.tree.metric.resembles(new Metric(Objects.requireNonNull(kernel), placed.x()));
    }
}
