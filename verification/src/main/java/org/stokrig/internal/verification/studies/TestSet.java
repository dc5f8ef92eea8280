package org.stokrig.internal.verification.studies;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.stokrig.internal.verification.problems.Problem;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Prediction;

/** Test points from a row's law with every design's true mean there, and the measures of models on them. */
final class TestSet {
    /** An MSE costs O(m²) and a mean O(m). Where the paper plots no MSE, it is taken at no more points than these. */
    private static final int POINTS_WITH_MSE = 1000;

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    private static final double Z_975 = NORMAL.inverseCumulativeProbability(0.975);

    private final double delta;
    private final double[][] points;
    private final int withMse;
    private final double[][] truths;

    TestSet(Row row, long seed) {
        Problem problem = row.experiment().problem();
        double[][] drawn = problem.law(row.sampling()).sample(row.testPoints(), seed);
        this.delta = problem.delta();
        this.points = drawn;
        this.withMse = row.experiment().plotsModel() ? drawn.length : Math.min(drawn.length, POINTS_WITH_MSE);
        this.truths = problem.designs().stream()
                .map(design -> Arrays.stream(drawn)
                        .mapToDouble(x -> problem.truth(design, x))
                        .toArray())
                .toArray(double[][]::new);
    }

    Map<Measure, Double> measure(List<KrigingModel> models) {
        double[][] means = new double[models.size()][points.length];
        double[][] mses = new double[models.size()][withMse];
        for (int design = 0; design < means.length; design++) {
            List<Prediction> predictions = models.get(design).predict(Arrays.copyOf(points, withMse));
            for (int i = 0; i < withMse; i++) {
                means[design][i] = predictions.get(i).mean();
                mses[design][i] = predictions.get(i).mse();
            }
            double[] rest = models.get(design).means(Arrays.copyOfRange(points, withMse, points.length));
            System.arraycopy(rest, 0, means[design], withMse, rest.length);
        }
        return measure(truths, means, mses, delta);
    }

    /** Each array is {@code [design][point]}, and {@code mses} may end before the others. The least mean is best. */
    static Map<Measure, Double> measure(double[][] truths, double[][] means, double[][] mses, double delta) {
        int all = means[0].length;
        int some = mses[0].length;
        double[] squaredErrors = new double[means.length];
        double[] mseSums = new double[means.length];
        double falseSelections = 0;
        double apfs = 0;
        double covered = 0;
        for (int i = 0; i < all; i++) {
            int selected = least(means, i);
            falseSelections += truths[selected][i] - truths[least(truths, i)][i] >= delta ? 1 : 0;
            for (int design = 0; design < means.length; design++) {
                double error = means[design][i] - truths[design][i];
                squaredErrors[design] += error * error;
                if (i < some) {
                    mseSums[design] += mses[design][i];
                    covered += error * error <= Z_975 * Z_975 * mses[design][i] ? 1 : 0;
                    double margin = means[design][i] - means[selected][i] + delta;
                    double deviation = Math.sqrt(mses[design][i] + mses[selected][i]);
                    apfs += design == selected ? 0 : NORMAL.survivalProbability(margin / deviation);
                }
            }
        }
        Map<Measure, Double> values = new EnumMap<>(Measure.class);
        values.put(Measure.TRUE_MAX_IMSE, Arrays.stream(squaredErrors).max().orElseThrow() / all);
        values.put(Measure.TRUE_IPFS, falseSelections / all);
        values.put(Measure.MODEL_MAX_IMSE, Arrays.stream(mseSums).max().orElseThrow() / some);
        values.put(Measure.MODEL_IPFS, apfs / some);
        values.put(Measure.COVERAGE, covered / some / means.length);
        return values;
    }

    private static int least(double[][] values, int point) {
        int least = 0;
        for (int design = 1; design < values.length; design++) {
            least = values[design][point] < values[least][point] ? design : least;
        }
        return least;
    }
}
