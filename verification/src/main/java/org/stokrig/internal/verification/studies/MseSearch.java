package org.stokrig.internal.verification.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.stokrig.internal.verification.problems.Problem;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Prediction;

/**
 * Finds where some design's MSE is greatest, by climbs from the best of a few random points. Like the authors' search
 * it is local and coarse, as a study runs it millions of times.
 */
final class MseSearch {
    private static final int CANDIDATES = 48;
    private static final int CLIMBS = 3;

    /** The MSE peaks on the faces, so every other candidate is drawn from a box this much wider and moved onto them. */
    private static final double MARGIN = 0.25;

    /** The authors' tolerance, in the covariates' units. */
    private static final double SHORTEST_STEP = 0.01;

    @SuppressWarnings("ArrayRecordComponent")
    private record Spot(double[] x, KrigingModel model, double mse) {}

    private MseSearch() {}

    static double[] greatest(List<KrigingModel> models, Problem box, RandomGenerator random) {
        double[][] candidates = new double[CANDIDATES][box.dimension()];
        for (int i = 0; i < CANDIDATES; i++) {
            double margin = MARGIN * (i % 2) * (box.high() - box.low());
            Arrays.setAll(candidates[i], j -> clip(random.nextDouble(box.low() - margin, box.high() + margin), box));
        }
        List<Spot> starts = new ArrayList<>();
        for (KrigingModel model : models) {
            List<Prediction> predictions = model.predict(candidates);
            for (int i = 0; i < CANDIDATES; i++) {
                Spot spot = new Spot(candidates[i], model, predictions.get(i).mse());
                if (i == starts.size()) {
                    starts.add(spot);
                } else if (spot.mse() > starts.get(i).mse()) {
                    starts.set(i, spot);
                }
            }
        }
        return starts.stream()
                .sorted(Comparator.comparingDouble(Spot::mse).reversed())
                .limit(CLIMBS)
                .map(start -> climb(start, box))
                .max(Comparator.comparingDouble(Spot::mse))
                .orElseThrow()
                .x();
    }

    private static Spot climb(Spot start, Problem box) {
        Spot top = start;
        double step = (box.high() - box.low()) / 4;
        while (step >= SHORTEST_STEP) {
            double height = top.mse();
            for (int j = 0; j < box.dimension(); j++) {
                top = higher(higher(top, j, step, box), j, -step, box);
            }
            step /= top.mse() > height ? 1 : 2;
        }
        return top;
    }

    private static Spot higher(Spot from, int covariate, double step, Problem box) {
        double[] x = from.x().clone();
        x[covariate] = clip(x[covariate] + step, box);
        double mse = Arrays.equals(x, from.x()) ? 0 : from.model().predict(x).mse();
        return mse > from.mse() ? new Spot(x, from.model(), mse) : from;
    }

    private static double clip(double value, Problem box) {
        return Math.max(box.low(), Math.min(box.high(), value));
    }
}
