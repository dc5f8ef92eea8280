package org.stokrig.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some points of a sample that stand for all of it. The sample is cut in two across its widest covariate, and so on,
 * into parts of equal size; each part gives the point that is nearest to its mean.
 */
final class StratifiedSample {
    private final double[] deviations;
    private final List<double[]> chosen = new ArrayList<>();

    private StratifiedSample(double[][] points) {
        deviations = IntStream.range(0, points[0].length)
                .mapToDouble(j -> deviation(points, j))
                .map(deviation -> deviation > 0 ? deviation : 1)
                .toArray();
    }

    static double[][] of(double[][] points, int count) {
        StratifiedSample sample = new StratifiedSample(points);
        for (int left = count; left > 0; left -= points.length) {
            sample.choose(points.clone(), Math.min(left, points.length));
        }
        return sample.chosen.toArray(double[][]::new);
    }

    private void choose(double[][] part, int count) {
        if (count == 1) {
            double[] centre = IntStream.range(0, deviations.length)
                    .mapToDouble(j -> mean(part, j))
                    .toArray();
            chosen.add(Collections.min(Arrays.asList(part), Comparator.comparingDouble(x -> squaredDistance(x, centre)))
                    .clone());
            return;
        }
        int widest = IntStream.range(0, deviations.length)
                .boxed()
                .max(Comparator.comparingDouble(j -> deviation(part, j) / deviations[j]))
                .orElseThrow();
        Arrays.sort(part, Comparator.comparingDouble(x -> x[widest]));
        int cut = (int) ((long) part.length * (count / 2) / count);
        choose(Arrays.copyOfRange(part, 0, cut), count / 2);
        choose(Arrays.copyOfRange(part, cut, part.length), count - count / 2);
    }

    private double squaredDistance(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(j -> Math.pow((a[j] - b[j]) / deviations[j], 2))
                .sum();
    }

    private static double mean(double[][] points, int covariate) {
        return Arrays.stream(points).mapToDouble(x -> x[covariate]).sum() / points.length;
    }

    private static double deviation(double[][] points, int covariate) {
        double mean = mean(points, covariate);
        return Math.sqrt(Arrays.stream(points)
                        .mapToDouble(x -> Math.pow(x[covariate] - mean, 2))
                        .sum()
                / points.length);
    }
}
