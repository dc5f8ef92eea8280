package org.stokrig.internal.verification.studies;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finished cells, by row and macro replication, so that no summary depends on the order in which they ended. */
final class Results {
    private final SortedMap<Row, SortedMap<Integer, Entry>> byRow = new TreeMap<>();

    /** A score, its backend, and its share of its cell's time. */
    private record Entry(Score score, String backend, double seconds) {}

    /** A score that is already here stays, and does not count twice. */
    void add(CellResult result) {
        double weight = result.scores().stream()
                .map(Score::row)
                .mapToDouble(Row::weight)
                .sum();
        for (Score score : result.scores()) {
            byRow.computeIfAbsent(score.row(), unused -> new TreeMap<>())
                    .putIfAbsent(
                            result.macro(),
                            new Entry(
                                    score,
                                    result.backend(),
                                    result.seconds() * score.row().weight() / weight));
        }
    }

    boolean has(Row row, int macro) {
        return byMacro(row).containsKey(macro);
    }

    List<Integer> macros(Row row) {
        return List.copyOf(byMacro(row).keySet());
    }

    List<Row> rows() {
        return List.copyOf(byRow.keySet());
    }

    /** The rows of each curve, by rising m. */
    Collection<List<Row>> curves() {
        Map<Row, List<Row>> curves = new TreeMap<>();
        byRow.keySet()
                .forEach(row -> curves.computeIfAbsent(row.curve(), unused -> new ArrayList<>())
                        .add(row));
        return curves.values();
    }

    /** Over the macro replications that did not fail. */
    Tally tally(Row row, Measure measure) {
        return tally(entries(row).stream(), measure);
    }

    Tally tally(Row row, Figure figure) {
        return tally(row, figure.of(row));
    }

    /** Of one macro replication, or of none if that failed or is missing. */
    Tally tally(Row row, Figure figure, int macro) {
        return tally(Stream.ofNullable(byMacro(row).get(macro)), figure.of(row));
    }

    private static Tally tally(Stream<Entry> entries, Measure measure) {
        return Tally.of(entries.map(entry -> entry.score().values().get(measure))
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .toArray());
    }

    List<String> failures(Row row) {
        return entries(row).stream()
                .map(entry -> entry.score().failure())
                .filter(Objects::nonNull)
                .toList();
    }

    /** The names of the backends behind a row. */
    List<String> backends(Row row) {
        return entries(row).stream().map(Entry::backend).distinct().sorted().toList();
    }

    double seconds(Row row) {
        return entries(row).stream().mapToDouble(Entry::seconds).sum();
    }

    private Collection<Entry> entries(Row row) {
        return byMacro(row).values();
    }

    private SortedMap<Integer, Entry> byMacro(Row row) {
        return byRow.getOrDefault(row, Collections.emptySortedMap());
    }
}
