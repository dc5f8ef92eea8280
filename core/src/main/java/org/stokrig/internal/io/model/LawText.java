package org.stokrig.internal.io.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.table.Names;
import org.stokrig.theory.CovariateLaw;

/**
 * The law of one covariate, as {@code --law} takes it and a model file holds it.
 *
 * @param name the covariate that it is for, if it names one
 */
public record LawText(@Nullable String name, CovariateLaw law) {
    public static final String FORMS = "uniform:LO:HI, integer:LO:HI, normal:MEAN:SD or truncated-normal:MEAN:SD:LO:HI";

    private static final String ROUNDED = "rounded ";

    /** The law of each covariate, in order; none if the law is a sample. */
    public static List<CovariateLaw> marginals(CovariateLaw law) {
        return texts(law).stream().map(LawText::readBack).toList();
    }

    /** The same in words, with every digit. */
    static List<String> texts(CovariateLaw law) {
        return law.atoms().length > 0 ? List.of() : List.of(law.toString().split(" x "));
    }

    /** Reads one of {@link #texts}. */
    static CovariateLaw readBack(String text) {
        return text.startsWith(ROUNDED)
                ? parse(text.substring(ROUNDED.length())).law().rounded(0)
                : parse(text).law();
    }

    public static LawText parse(String text) {
        int equals = text.lastIndexOf('=');
        String[] parts = text.substring(equals + 1).split(":", -1);
        try {
            double[] p = Arrays.stream(parts)
                    .skip(1)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            CovariateLaw law =
                    switch (parts[0].strip().toLowerCase(Locale.ROOT) + "/" + p.length) {
                        case "uniform/2" -> CovariateLaw.uniform(p[0], p[1]);
                        case "integer/2" -> CovariateLaw.integer(whole(p[0]), whole(p[1]));
                        case "normal/2" -> CovariateLaw.normal(p[0], p[1]);
                        case "truncated-normal/4" -> CovariateLaw.truncatedNormal(p[0], p[1], p[2], p[3]);
                        default -> throw new BadInputException("a law is " + FORMS);
                    };
            return new LawText(equals < 0 ? null : Names.clean(text.substring(0, equals)), law);
        } catch (IllegalArgumentException e) {
            String cause = e instanceof NumberFormatException ? "a law is " + FORMS + ", with numbers" : e.getMessage();
            throw new BadInputException("--law " + text + ": " + cause, e);
        }
    }

    private static long whole(double end) {
        if (end != Math.rint(end)) {
            throw new BadInputException("the ends must be whole numbers, not " + end);
        }
        return (long) end;
    }
}
