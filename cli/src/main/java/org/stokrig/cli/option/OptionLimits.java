package org.stokrig.cli.option;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.failure.LackOfMemoryException;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * The greatest value of each option that counts work, in whichever command has it. A slip of the finger must not hang.
 */
public final class OptionLimits {
    public static final Map<String, Integer> MOST = Map.ofEntries(
            Map.entry("--m", 10_000_000),
            Map.entry("--sizes", 10_000_000),
            Map.entry("--test-points", 10_000_000),
            Map.entry("--n", 1_000_000),
            Map.entry("--macros", 10_000),
            Map.entry("--threads", 10_000),
            Map.entry("--points", 2_000),
            Map.entry("--jobs", 1_000),
            Map.entry("--forks", 1_000),
            Map.entry("--subsamples", 1_000));

    private OptionLimits() {}

    /** Refuses the first value that is above its limit. */
    public static void check(ParseResult parsed) {
        for (OptionSpec option : parsed.matchedOptions()) {
            Integer most = MOST.get(option.longestName());
            if (most != null) {
                Object given = option.getValue();
                for (Object value : given instanceof List<?> several ? several : List.of(given)) {
                    if (((Number) value).longValue() > most) {
                        throw new BadInputException(
                                option.longestName() + " must be at most " + most + ", not " + value);
                    }
                }
            }
        }
        parsed.subcommands().forEach(OptionLimits::check);
    }

    /** Refuses values that are within their limits, but together need more than all of Java's memory. */
    public static void requireMemory(double bytes, String options) {
        long most = Runtime.getRuntime().maxMemory();
        if (bytes > most) {
            throw new LackOfMemoryException(String.format(
                    Locale.ROOT,
                    "%s needs at least %.0f MB, but Java has %.0f MB; ask for fewer, or raise its limit with -Xmx in JAVA_OPTS",
                    options,
                    bytes / 1e6,
                    most / 1e6));
        }
    }
}
