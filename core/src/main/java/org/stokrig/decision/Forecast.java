package org.stokrig.decision;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.stokrig.kernel.internal.Coordinates;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Prediction;

/** Every design's predicted mean and MSE at some points, each as {@code [design][point]}. */
@SuppressWarnings("ArrayRecordComponent")
record Forecast(double[][] means, double[][] mses) {
    static Forecast of(Collection<KrigingModel> models, double[][] points) {
        double[][] means = new double[models.size()][];
        double[][] mses = new double[models.size()][];
        int design = 0;
        for (KrigingModel model : models) {
            List<Prediction> predictions = model.predict(points);
            means[design] = predictions.stream().mapToDouble(Prediction::mean).toArray();
            mses[design++] = predictions.stream().mapToDouble(Prediction::mse).toArray();
        }
        return new Forecast(means, mses);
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
        return mean(mses[design]);
    }

    double maxImse() {
        return Arrays.stream(mses).mapToDouble(Forecast::mean).max().orElseThrow();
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
        return mean(pfs(goal));
    }

    static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }
}
