package org.stokrig.internal.reports;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stokrig.internal.failure.BadInputException;

/** Names the folders and files of a report. A report is passed on, so it has no more of a path than it needs. */
final class Inputs {
    private Inputs() {}

    /** Each path once, under the shortest end of it that no other has. */
    static Map<String, Path> named(List<Path> paths) {
        Map<Path, Path> given = new LinkedHashMap<>();
        for (Path path : paths) {
            if (!Files.exists(path)) {
                throw new BadInputException(path + ": no such folder or file");
            }
            given.putIfAbsent(path.toAbsolutePath().normalize(), path);
        }
        Map<String, Path> named = new LinkedHashMap<>();
        given.forEach((full, path) -> named.put(name(full, List.copyOf(given.keySet())), path));
        return named;
    }

    private static String name(Path full, List<Path> all) {
        for (int start = full.getNameCount() - 1; start >= 0; start--) {
            Path end = full.subpath(start, full.getNameCount());
            if (all.stream().filter(other -> other.endsWith(end)).count() == 1) {
                return end.toString();
            }
        }
        return full.toString();
    }
}
