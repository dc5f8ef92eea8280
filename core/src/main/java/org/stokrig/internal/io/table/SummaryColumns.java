package org.stokrig.internal.io.table;

import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.stokrig.internal.failure.BadInputException;

/** Reads the scatter and the count in rows that sum up several runs. */
final class SummaryColumns {
    private final Spread spread;
    private final int scatter;

    /** The column of counts, or −1 if all rows have {@code sameCount}. */
    private final int count;

    private final double sameCount;

    /** @param claim gives the column with a name */
    SummaryColumns(Table table, RunColumns.Summary names, ToIntFunction<String> claim) {
        spread = names.spread();
        scatter = claim.applyAsInt(names.column());
        sameCount = table.has(names.count()) ? Double.NaN : NumberText.parse(names.count(), '.');
        count = Double.isNaN(sameCount) ? claim.applyAsInt(names.count()) : -1;
        if (count < 0 && !isCount(sameCount)) {
            throw new BadInputException("--count must be a column or a whole number from 1, not " + names.count());
        }
        Spread.namedBy(names.column())
                .filter(named -> named != spread)
                .ifPresent(named -> table.warn(Names.quote(names.column()) + " is read as --" + spread.word()
                        + " asks, but by its name it is for --" + named.word() + "; the wrong one gives a wrong MSE"));
    }

    private static boolean isCount(double runs) {
        return runs >= 1 && runs == (int) runs;
    }

    int[] columns() {
        return IntStream.of(scatter, count).filter(column -> column >= 0).toArray();
    }

    void add(Table.Cursor row, DesignRuns target, double[] x, double mean) {
        double runs = count < 0 ? sameCount : row.number(count);
        if (!isCount(runs)) {
            throw row.error(
                    count, "a count of runs must be a whole number from 1, not " + Names.quote(row.text(count)));
        }
        // One run has no sample variance, and pandas and R write none.
        double value = runs == 1 && row.isMissing(scatter) ? Double.NaN : row.number(scatter);
        if (value < 0) {
            throw row.error(
                    scatter,
                    "a " + spread.word().replace('-', ' ') + " cannot be negative, but is "
                            + Names.quote(row.text(scatter)));
        }
        try {
            target.addSummary(x, mean, spread.variance(value, runs), (int) runs, row);
        } catch (IllegalArgumentException e) {
            throw row.error(count < 0 ? scatter : count, String.valueOf(e.getMessage()));
        }
    }

    /** How many runs a row with no mean stands for: one, unless it says more. */
    long failedRuns(Table.Cursor row) {
        double runs = count < 0 ? sameCount : NumberText.parse(row.text(count), '.');
        return isCount(runs) ? (long) runs : 1;
    }
}
