package org.stokrig.internal.reports;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Sorts the lines of a table into groups. */
final class Groups {
    private Groups() {}

    /** The lines with equal keys, in the order in which each key first appears. */
    static <T> List<List<T>> of(List<T> lines, Function<T, Object> key) {
        return List.copyOf(lines.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values());
    }
}
