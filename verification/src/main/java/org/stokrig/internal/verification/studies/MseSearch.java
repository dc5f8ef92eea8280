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
 * Finds where some design's MSE is greatest, by local searches from the best of a few random points. Like the authors'
 * search it is local and coarse, as a study runs it millions of times.
 */
final class MseSearch {
    private static final int CANDIDATES = 48;
    private static final int STARTS = 3;

    /**
     * The MSE is greatest on the faces, so every other candidate is drawn from a box this much wider and moved onto
     * them.
     */
    private static final double MARGIN = 0.25;

    /** The authors' tolerance, in the covariates' units. */
    private static final double SHORTEST_STEP = 0.01;

    @SuppressWarnings("ArrayRecordComponent")
    private record Candidate(double[] x, KrigingModel model, double mse) {}

    private MseSearch() {}

    static double[] greatest(List<KrigingModel> models, Problem box, RandomGenerator random) {
        double[][] candidates = new double[CANDIDATES][box.dimension()];
        for (int i = 0; i < CANDIDATES; i++) {
            double margin = MARGIN * (i % 2) * (box.high() - box.low());
            Arrays.setAll(candidates[i], j -> clip(random.nextDouble(box.low() - margin, box.high() + margin), box));
        }
        List<Candidate> starts = new ArrayList<>();
        for (KrigingModel model : models) {
            List<Prediction> predictions = model.predict(candidates);
            for (int i = 0; i < CANDIDATES; i++) {
                Candidate candidate =
                        new Candidate(candidates[i], model, predictions.get(i).mse());
                if (i == starts.size()) {
                    starts.add(candidate);
                } else if (candidate.mse() > starts.get(i).mse()) {
                    starts.set(i, candidate);
                }
            }
        }
        return starts.stream()
                .sorted(Comparator.comparingDouble(Candidate::mse).reversed())
                .limit(STARTS)
                .map(start -> localMaximum(start, box))
                .max(Comparator.comparingDouble(Candidate::mse))
                .orElseThrow()
                .x();
    }

    private static Candidate localMaximum(Candidate start, Problem box) {
        Candidate best = start;
        double step = (box.high() - box.low()) / 4;
        while (step >= SHORTEST_STEP) {
            double before = best.mse();
            for (int j = 0; j < box.dimension(); j++) {
                best = higher(higher(best, j, step, box), j, -step, box);
            }
            step /= best.mse() > before ? 1 : 2;
        }
        return best;
    }

    private static Candidate higher(Candidate from, int covariate, double step, Problem box) {
        double[] x = from.x().clone();
        x[covariate] = clip(x[covariate] + step, box);
        double mse = Arrays.equals(x, from.x()) ? 0 : from.model().predict(x).mse();
        return mse > from.mse() ? new Candidate(x, from.model(), mse) : from;
    }

    private static double clip(double value, Problem box) {
        return Math.max(box.low(), Math.min(box.high(), value));
    }
}
