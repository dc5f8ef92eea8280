package org.stokrig.cli.option;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.table.Names;
import org.stokrig.theory.CovariateLaw;

/**
 * One value of {@code --law}.
 *
 * @param name the covariate that it is for, if it names one
 */
record LawText(@Nullable String name, CovariateLaw law) {
    static final String FORMS = "uniform:LO:HI, integer:LO:HI, normal:MEAN:SD or truncated-normal:MEAN:SD:LO:HI";

    static LawText parse(String text) {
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
