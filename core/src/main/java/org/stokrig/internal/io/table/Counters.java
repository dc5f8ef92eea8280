package org.stokrig.internal.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.FDistribution;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.numeric.Moments;

/** Tells a column that numbers the rows from a covariate that happens to count 1, 2, 3. */
final class Counters {
    /** Fewer values than this may count up by chance. */
    private static final int SHORTEST = 8;

    private static final double SIGNIFICANCE = 0.01;
    private static final int MOST_COVARIATES = 50;

    private Counters() {}

    static boolean countUp(List<String> values) {
        if (values.size() < SHORTEST) {
            return false;
        }
        int first = values.get(0).equals("0") ? 0 : 1;
        return IntStream.range(0, values.size()).allMatch(i -> values.get(i).equals(Integer.toString(first + i)));
    }

    /**
     * Whether the response follows the counter, beyond what the other covariates explain: an F test of its linear and
     * quadratic terms after theirs. In a table that is sorted by a covariate, a row's number would pass for that.
     */
    static boolean mayBeCovariate(Preview first, int counter, int[] others, int response) {
        int[] all = Preview.join(others, new int[] {counter, response});
        Preview preview = first.where(row -> Arrays.stream(all).allMatch(j -> NumberText.isValue(row.cell(j))));
        if (others.length > MOST_COVARIATES
                || preview.size() < SHORTEST
                || Arrays.stream(others).anyMatch(j -> preview.distinct(j) > 1 && isSorted(numbers(preview, j)))) {
            return false;
        }
        List<double[]> basis = new ArrayList<>();
        extend(basis, IntStream.range(0, preview.size()).mapToDouble(i -> 1).toArray());
        Arrays.stream(others).forEach(j -> addTerms(basis, numbers(preview, j)));
        double without = residualSquares(basis, numbers(preview, response));
        addTerms(basis, numbers(preview, counter));
        double with = residualSquares(basis, numbers(preview, response));
        int freedom = preview.size() - basis.size();
        return freedom > 0
                && without > with
                && FDistribution.of(2, freedom).survivalProbability((without - with) / 2 / (with / freedom))
                        < SIGNIFICANCE;
    }

    private static double[] numbers(Preview preview, int column) {
        return preview.rows().stream()
                .mapToDouble(row -> NumberText.parseEither(row.cell(column)))
                .toArray();
    }

    private static boolean isSorted(double[] values) {
        return IntStream.of(1, -1)
                .anyMatch(sign ->
                        IntStream.range(1, values.length).allMatch(i -> sign * (values[i] - values[i - 1]) >= 0));
    }

    private static void addTerms(List<double[]> basis, double[] values) {
        double mean = Moments.mean(values);
        extend(basis, Arrays.stream(values).map(value -> value - mean).toArray());
        extend(
                basis,
                Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .toArray());
    }

    private static void extend(List<double[]> basis, double[] column) {
        double length = GramSchmidt.norm(column);
        double left = Math.sqrt(residualSquares(basis, column));
        if (left > 1e-8 * length) {
            GramSchmidt.divide(column, left);
            basis.add(column);
        }
    }

    private static double residualSquares(List<double[]> basis, double[] column) {
        double left = GramSchmidt.orthogonalise(
                column, basis.toArray(double[][]::new), basis.size(), new double[basis.size()]);
        return left * left;
    }
}
