import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Demands that each later folder holds the answers of the first, to the last digit. A later build may add files, JSON
 * keys, entries with an id or a name, and CSV columns on the right.
 */
final class Compare {
    /** Keys that tell how a file was made, or explain a figure in words. */
    private static final Set<String> NOT_ANSWERS =
            Set.of("machine", "command", "commands", "seconds", "processorSeconds", "checksum", "claim", "reason");

    /** Keys of sentences that may be reworded, but must keep their figures. */
    private static final Set<String> SENTENCES = Set.of("answers");

    /** The answers from this build's own models, which lack those of the kind {@code total}. */
    private static final String OWN_FILES = "from-own-files";

    private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");
    private static final int SHOWN_PER_FILE = 3;

    private final List<String> differences = new ArrayList<>();
    private int values;

    public static void main(String[] folders) throws IOException {
        Path release = Path.of(folders[0]);
        List<Path> files;
        try (Stream<Path> all = Files.walk(release)) {
            files = all.filter(file -> file.toString().matches(".*\\.(out|err|json|csv)"))
                    .filter(file -> !isCell(file))
                    .map(release::relativize)
                    .sorted()
                    .toList();
        }
        int values = 0;
        int differences = 0;
        for (String folder : List.of(folders).subList(1, folders.length)) {
            for (Path file : files) {
                if (folder.equals(OWN_FILES) && file.toString().contains(".total.")) {
                    continue;
                }
                Compare comparison = new Compare();
                comparison.files(release.resolve(file), Path.of(folder).resolve(file));
                comparison.differences.stream()
                        .limit(SHOWN_PER_FILE)
                        .forEach(difference -> System.err.println(folder + "/" + file + ": " + difference));
                values += comparison.values;
                differences += comparison.differences.size();
            }
        }
        System.out.printf("compare: %d differences in %d values of %d files%n", differences, values, files.size());
        System.exit(differences == 0 && values > 0 ? 0 : 1);
    }

    /** A study reads its cells whatever their names, and its tables hold what they say. */
    private static boolean isCell(Path file) {
        return file.getParent().endsWith("cells") && !file.endsWith("settings.json");
    }

    private void files(Path release, Path build) throws IOException {
        if (!Files.exists(build)) {
            differences.add("is missing");
            return;
        }
        String expected = Files.readString(release);
        String actual = Files.readString(build);
        if (release.toString().endsWith(".err")) {
            same("warnings", warnings(expected), warnings(actual));
        } else if (expected.startsWith("{")) {
            ObjectMapper mapper = new ObjectMapper();
            json("", mapper.readTree(expected), mapper.readTree(actual));
        } else if (expected.matches("(?s)[\\w,]+,\\w+\r?\n.*")) {
            csv(expected.lines().toList(), actual.lines().toList());
        } else {
            same("figures", figures(expected), figures(actual));
        }
    }

    private void json(String path, JsonNode expected, JsonNode actual) {
        if (expected.isObject() && actual.isObject()) {
            expected.fieldNames().forEachRemaining(key -> {
                if (SENTENCES.contains(key)) {
                    same(path + "/" + key, figures(expected.get(key)), figures(actual.path(key)));
                } else if (!NOT_ANSWERS.contains(key)) {
                    json(path + "/" + key, expected.get(key), actual.path(key));
                }
            });
        } else if (expected.isArray() && actual.isArray()) {
            if (expected.path(0).has("id") || expected.path(0).has("name")) {
                expected.forEach(entry -> json(path + "/" + label(entry), entry, labelled(actual, label(entry))));
            } else if (same(path + " length", expected.size(), actual.size())) {
                for (int i = 0; i < expected.size(); i++) {
                    json(path + "/" + i, expected.get(i), actual.get(i));
                }
            }
        } else {
            same(path, expected, actual);
        }
    }

    private static String label(JsonNode entry) {
        return entry.path(entry.has("id") ? "id" : "name").asText();
    }

    private static JsonNode labelled(JsonNode entries, String label) {
        for (JsonNode entry : entries) {
            if (label(entry).equals(label)) {
                return entry;
            }
        }
        return entries.path(-1);
    }

    private void csv(List<String> expected, List<String> actual) {
        if (same("lines", expected.size(), actual.size())) {
            for (int i = 0; i < expected.size(); i++) {
                String line = expected.get(i);
                same("line " + (i + 1), line, actual.get(i).startsWith(line + ",") ? line : actual.get(i));
            }
        }
    }

    private static List<String> warnings(String log) {
        return log.lines().filter(line -> line.startsWith("warning: ")).toList();
    }

    private static List<String> figures(Object text) {
        return NUMBER.matcher(text.toString()).results().map(MatchResult::group).toList();
    }

    private boolean same(String what, Object expected, Object actual) {
        values++;
        if (!expected.equals(actual)) {
            differences.add(what + ": the release has " + expected + ", this build " + actual);
        }
        return expected.equals(actual);
    }
}
