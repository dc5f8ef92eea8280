package org.stokrig.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.table.PointColumns;
import org.stokrig.theory.CovariateLaw;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that give the distribution of the covariates. */
final class LawOptions {
    private static final String FORMS = "uniform:LO:HI, normal:MEAN:SD or truncated-normal:MEAN:SD:LO:HI";

    @Option(
            names = "--law",
            paramLabel = "LAW",
            description = FORMS + "; once for all covariates, or once for each in order. Default: uniform on the"
                    + " data's range.")
    private List<String> laws = new ArrayList<>();

    @Option(
            names = "--over",
            paramLabel = "FILE",
            description = "A table with a sample of the covariates, in place of --law; - for standard input.")
    private @Nullable Path over;

    @Mixin
    private TableOptions tables;

    /** The law that was asked for, if any. */
    Optional<CovariateLaw> read(PointColumns columns, Terminal terminal) {
        List<String> covariates = columns.covariates();
        if (over != null && !laws.isEmpty()) {
            throw new BadInputException("--over and --law both give the covariates' law; use one of them");
        }
        if (over != null) {
            return Optional.of(CovariateLaw.empirical(PointSource.readAll(over, columns, tables, terminal)));
        }
        if (laws.size() > 1 && laws.size() != covariates.size()) {
            throw new BadInputException("--law is given " + laws.size() + " times, but the covariates ("
                    + String.join(", ", covariates) + ") have dimension " + covariates.size()
                    + "; give it once, or once for each");
        }
        List<CovariateLaw> parsed = laws.stream().map(LawOptions::parse).toList();
        return parsed.isEmpty()
                ? Optional.empty()
                : Optional.of(CovariateLaw.product(parsed).repeated(covariates.size() / parsed.size()));
    }

    Stream<Path> files() {
        return Stream.ofNullable(over);
    }

    private static CovariateLaw parse(String text) {
        String[] parts = text.split(":", -1);
        try {
            double[] p = Arrays.stream(parts)
                    .skip(1)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return switch (parts[0].strip().toLowerCase(Locale.ROOT) + "/" + p.length) {
                case "uniform/2" -> CovariateLaw.uniform(p[0], p[1]);
                case "normal/2" -> CovariateLaw.normal(p[0], p[1]);
                case "truncated-normal/4" -> CovariateLaw.truncatedNormal(p[0], p[1], p[2], p[3]);
                default -> throw new BadInputException("a law is " + FORMS);
            };
        } catch (IllegalArgumentException e) {
            String cause = e instanceof NumberFormatException ? "a law is " + FORMS + ", with numbers" : e.getMessage();
            throw new BadInputException("--law " + text + ": " + cause, e);
        }
    }
}
