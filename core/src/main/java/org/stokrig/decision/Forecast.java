package org.stokrig.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.numeric.Moments;
import org.stokrig.model.Interval;
import org.stokrig.model.KrigingModel;

/** Every design's predicted mean and total MSE at some points, each as {@code [design][point]}. */
@SuppressWarnings("ArrayRecordComponent")
record Forecast(double[][] means, double[][] mses) {
    static Forecast of(Collection<KrigingModel> models, double[][] points) {
        return of(models.stream().map(model -> model.intervals(points, FittedModel.USUAL_LEVEL)));
    }

    static Forecast of(Stream<List<Interval>> designs) {
        List<double[]> means = new ArrayList<>();
        List<double[]> mses = new ArrayList<>();
        designs.forEachOrdered(predictions -> {
            means.add(predictions.stream().mapToDouble(Interval::mean).toArray());
            mses.add(predictions.stream().mapToDouble(Interval::totalMse).toArray());
        });
        return new Forecast(means.toArray(double[][]::new), mses.toArray(double[][]::new));
    }

    /** This forecast with each design's MSE multiplied by its factor. */
    Forecast scaled(double[] factors) {
        double[][] scaled = new double[mses.length][points()];
        for (int design = 0; design < mses.length; design++) {
            for (int point = 0; point < scaled[design].length; point++) {
                scaled[design][point] = factors[design] * mses[design][point];
            }
        }
        return new Forecast(means, scaled);
    }

    Forecast only(int[] designs) {
        return new Forecast(
                Arrays.stream(designs).mapToObj(i -> means[i]).toArray(double[][]::new),
                Arrays.stream(designs).mapToObj(i -> mses[i]).toArray(double[][]::new));
    }

    int points() {
        return means[0].length;
    }

    double[] meansAt(int point) {
        return Coordinates.point(means, point);
    }

    double[] msesAt(int point) {
        return Coordinates.point(mses, point);
    }

    double imse(int design) {
        return Moments.mean(mses[design]);
    }

    /**
     * The relative error that estimating {@code model} leaves in its IMSE. That rests on the n points where the MSE is
     * great, so it is about 1/√n; and twice that under a link, where the MSE follows the square of an estimated mean.
     * To that comes the doubt in the kernel, which the logarithm of {@link FittedModel#inflation} measures.
     */
    double imseError(int design, KrigingModel model, double[][] testPoints) {
        FittedModel fitted = FittedModel.of(model);
        if (!fitted.allowsForEstimates() || imse(design) == 0) {
            return 0;
        }
        double error = GramSchmidt.norm(mses[design])
                / imse(design)
                / Math.sqrt((double) points() * model.observations().size());
        return Math.hypot(
                fitted.state().weighting().link() == null ? error : 2 * error, Math.log(fitted.inflation(testPoints)));
    }

    double maxImse() {
        return Arrays.stream(mses).mapToDouble(Moments::mean).max().orElseThrow();
    }

    /** APFS at each point, capped at 1. */
    double[] pfs(Goal goal) {
        double[] pfs = new double[points()];
        for (int point = 0; point < pfs.length; point++) {
            double[] here = meansAt(point);
            pfs[point] = Math.min(1, goal.apfs(here, msesAt(point), goal.best(here)));
        }
        return pfs;
    }

    double ipfs(Goal goal) {
        return Moments.mean(pfs(goal));
    }
}
