package org.stokrig.internal.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns that may tell which run a row belongs to, and where in that run: by index, among those with no other use.
 */
@SuppressWarnings("ArrayRecordComponent")
record RunKeys(int[] seeds, int[] replications, int[] runs, int[] agents, int[] clocks) {
    /** Some simulators draw a fraction as their seed, with more digits than this. */
    private static final int RANDOM_DIGITS = 10;

    /** For a table in which each row is a run, whatever it holds. */
    static final RunKeys NONE = new RunKeys(new int[0], new int[0], new int[0], new int[0], new int[0]);

    /** @param replication the column that the user named, or −1 */
    static RunKeys of(List<String> header, Set<Integer> used, int replication, Preview preview) {
        ColumnKind[] kinds = new ColumnKind[header.size()];
        Arrays.setAll(kinds, j -> used.contains(j) ? ColumnKind.OTHER : kindOf(header.get(j), j, preview));
        return new RunKeys(
                ofKind(kinds, ColumnKind.SEED),
                replication < 0 ? ofKind(kinds, ColumnKind.REPLICATION) : new int[] {replication},
                ofKind(kinds, ColumnKind.RUN),
                ofKind(kinds, ColumnKind.AGENT),
                Preview.join(ofKind(kinds, ColumnKind.STEP), ofKind(kinds, ColumnKind.TIME)));
    }

    /** A column with fractions numbers nothing, whatever its name. */
    static ColumnKind kindOf(String name, int column, Preview preview) {
        ColumnKind kind = ColumnKind.of(name);
        if (kind == ColumnKind.SEED
                && preview.values(column).stream().allMatch(value -> value.length() > RANDOM_DIGITS)) {
            return kind;
        }
        boolean numbers = kind.isIndex() || kind == ColumnKind.POINT || kind == ColumnKind.DESIGN;
        return numbers && preview.values(column).stream().anyMatch(NumberText::isFraction) ? ColumnKind.OTHER : kind;
    }

    private static int[] ofKind(ColumnKind[] kinds, ColumnKind kind) {
        return IntStream.range(0, kinds.length).filter(j -> kinds[j] == kind).toArray();
    }

    /** For rows that sum up runs, and so belong to none. */
    RunKeys withOnlyClocks() {
        return new RunKeys(NONE.seeds, NONE.replications, NONE.runs, NONE.agents, clocks);
    }

    /** All that number runs. */
    int[] ids() {
        return Preview.join(seeds, replications, runs);
    }

    /** Each column that numbers runs, the one that best tells their random numbers first. */
    Stream<int[]> eachId() {
        return Arrays.stream(ids()).mapToObj(column -> new int[] {column});
    }
}
