package org.stokrig.internal.io.table;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Finds the columns that give the scatter of an output, such as {@code cost_sd} beside {@code cost}. */
final class ErrorColumns {
    private static final String ERROR = "var|variance|sd|std|stdev|stddev|standarddeviation|se|sem|stderr|stderror"
            + "|standarderror|err|error|hw|halfwidth|(ci|conf)(95)?(lo|hi|low|high|lower|upper)?(95)?"
            + "|95%?ci|(lower|upper)(ci|95)?"
            + "|min|max|minimum|maximum|median";
    private static final Pattern OF_SOMETHING = Pattern.compile("(?:" + ERROR + ")(.*)|(.*?)(?:" + ERROR + ")");
    private static final Pattern BARE = Pattern.compile(ERROR);
    private static final Pattern COUNT = Pattern.compile("n|count|runs|reps|replications");

    private ErrorColumns() {}

    /**
     * The errors of the response, and those that follow it with their outputs and counts. Elsewhere, a column such as
     * {@code demand_sd} is as likely an input.
     *
     * @param trailing the candidates that follow the response, if others precede it
     */
    static Set<Integer> find(
            List<String> header, Preview preview, List<Integer> candidates, Set<Integer> trailing, int response) {
        List<String> stems = header.stream().map(ErrorColumns::stem).toList();
        Set<Integer> found = new TreeSet<>();
        for (int j : candidates) {
            String name = stems.get(j);
            boolean measured = trailing.contains(j) && !preview.isPlanned(j);
            if (preview.isPlanned(j) || !OF_SOMETHING.matcher(name).matches()) {
                continue;
            }
            if (isErrorOf(name, stems.get(response))
                    || (measured && BARE.matcher(name).matches())) {
                found.add(j);
            }
            for (int output : measured ? trailing : Set.<Integer>of()) {
                if (!preview.isPlanned(output) && isErrorOf(name, stems.get(output))) {
                    found.addAll(List.of(j, output));
                }
            }
        }
        if (!found.isEmpty()) {
            trailing.stream().filter(j -> COUNT.matcher(stems.get(j)).matches()).forEach(found::add);
        }
        return found;
    }

    /** Whether a name alone says that the column sums up runs. */
    static boolean isSummary(String name) {
        String folded = Names.fold(name);
        return Spread.namedBy(name).isPresent()
                ? BARE.matcher(folded).matches()
                : folded.length() > 1 && COUNT.matcher(folded).matches();
    }

    private static String stem(String name) {
        return Names.fold(name)
                .replaceAll("[():]", "")
                .replaceAll("^(mean|avg|average)(?=.)|(?<=.)(mean|avg|average)$", "");
    }

    private static boolean isErrorOf(String name, String stem) {
        return !stem.isEmpty()
                && ((name.startsWith(stem)
                                && BARE.matcher(name.substring(stem.length())).matches())
                        || (name.endsWith(stem)
                                && BARE.matcher(name.substring(0, name.length() - stem.length()))
                                        .matches()));
    }
}
