package org.stokrig.internal.io.table;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** How a row that sums up several runs gives their scatter. */
public enum Spread {
    /** That of one run. */
    VARIANCE("variance", "var|variance"),
    /** The standard deviation of one run. */
    DEVIATION("deviation", "sd|std|stdev|stddev|sigma|(standard|std|st) ?deviation|deviation"),
    /** That of the mean. */
    STANDARD_ERROR("standard-error", "se|sem|(standard|std|st) ?err(or)?");

    private final String word;
    private final Pattern names;

    Spread(String word, String names) {
        this.word = word;
        this.names = Pattern.compile("(^| )(" + names + ")( |$)");
    }

    /** Its name in a model file, and without the dashes in the options. */
    public String word() {
        return word;
    }

    double variance(double value, double runs) {
        return switch (this) {
            case VARIANCE -> value;
            case DEVIATION -> value * value;
            case STANDARD_ERROR -> runs * value * value;
        };
    }

    /** The one that a word in a column's name says. "std err" says the last of two. */
    static Optional<Spread> namedBy(String column) {
        String words =
                column.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}]+", " ").toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(spread -> spread.names.matcher(words).find())
                .reduce((first, second) -> second);
    }
}
