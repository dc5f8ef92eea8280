package org.stokrig.internal.verification.studies;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.stokrig.internal.numeric.QuasiNewton;
import org.stokrig.internal.numeric.QuasiNewton.Maximum;
import org.stokrig.internal.verification.problems.Problem;
import org.stokrig.model.KrigingModel;

/**
 * The authors' search for the point where some design's MSE is greatest: a quasi-Newton ascent from each of ten uniform
 * starts, which ends where the slope or the step is below 0.01. That is an absolute tolerance, so where the MSE is
 * small no start moves, and the result is the best of ten random points.
 */
final class GradientSearch {
    static final int STARTS = 10;
    private static final double TOLERANCE = 0.01;

    /** Short beside the tolerance, and long enough for the rounding error of an MSE whose τ² is 1e7. */
    private static final double DIFFERENCE_STEP = 1e-3;

    @SuppressWarnings("ArrayRecordComponent")
    private record Candidate(double[] x, KrigingModel model, double mse) {}

    private GradientSearch() {}

    static double[] greatest(List<KrigingModel> models, Problem box, RandomGenerator random) {
        return Stream.generate(() ->
                        random.doubles(box.dimension(), box.low(), box.high()).toArray())
                .limit(STARTS)
                .map(start -> ascend(models, start, box))
                .max(Comparator.comparingDouble(Candidate::mse))
                .orElseThrow()
                .x();
    }

    /** Only the design with the greatest MSE is followed, until it ends where another's is greater. */
    private static Candidate ascend(List<KrigingModel> models, double[] start, Problem box) {
        Candidate from = leader(models, start);
        while (true) {
            double[] end = new Ascent(from, box).run().x();
            Candidate next = Arrays.equals(end, from.x()) ? from : leader(models, end);
            if (next.model().equals(from.model())) {
                return next;
            }
            from = next;
        }
    }

    private static Candidate leader(List<KrigingModel> models, double[] x) {
        return models.stream()
                .map(model -> new Candidate(x, model, model.predict(x).mse()))
                .max(Comparator.comparingDouble(Candidate::mse))
                .orElseThrow();
    }

    /** One design's MSE as the optimiser sees it, with slopes by forward differences. */
    private static final class Ascent implements QuasiNewton.Objective {
        private final Problem box;
        private Candidate last;
        private double[] slopes = new double[0];
        private double[] previous = new double[0];

        Ascent(Candidate start, Problem box) {
            this.last = start;
            this.box = box;
        }

        Maximum run() {
            double[] lower = new double[box.dimension()];
            double[] upper = new double[box.dimension()];
            Arrays.fill(lower, box.low());
            Arrays.fill(upper, box.high());
            return new QuasiNewton(this, lower, upper)
                    .maximise(last.x(), CommonOps_DDRM.identity(box.dimension()), (x, mse) -> endsAt(x));
        }

        @Override
        public double value(double[] x) {
            if (!Arrays.equals(x, last.x())) {
                last = new Candidate(x, last.model(), last.model().predict(x).mse());
            }
            return last.mse();
        }

        @Override
        public double[] gradient() {
            slopes = new double[box.dimension()];
            for (int j = 0; j < slopes.length; j++) {
                double[] moved = last.x().clone();
                moved[j] += DIFFERENCE_STEP;
                slopes[j] = (last.model().predict(moved).mse() - last.mse()) / DIFFERENCE_STEP;
            }
            return slopes;
        }

        private boolean endsAt(double[] x) {
            boolean gentle = IntStream.range(0, x.length)
                    .allMatch(j -> Math.abs(slopes[j]) < TOLERANCE || x[j] == (slopes[j] > 0 ? box.high() : box.low()));
            boolean near = previous.length > 0
                    && IntStream.range(0, x.length).allMatch(j -> Math.abs(x[j] - previous[j]) < TOLERANCE);
            previous = x;
            return gentle || near;
        }
    }
}
