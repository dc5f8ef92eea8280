package org.stokrig.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.loop.Setup;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.model.LawText;
import org.stokrig.internal.io.table.Names;
import org.stokrig.internal.io.table.PointColumns;
import org.stokrig.theory.CovariateLaw;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code start} and {@code run}: the designs, the law and the first runs. */
public final class StartOptions {
    private static final int POINTS_PER_COVARIATE = 10;
    private static final List<String> OWN_COLUMNS = List.of("design", "replications", "seed", "response");

    /** About what Java needs for a point's place among the seeds, for one of its covariates, and for a row. */
    private static final int BYTES_PER_POINT = 200;

    private static final int BYTES_PER_VALUE = 50;
    private static final int BYTES_PER_ROW = 80;

    @Option(
            names = "--designs",
            paramLabel = "NAME",
            split = ",",
            required = true,
            description = "The names of the designs.")
    private List<String> designs = new ArrayList<>();

    @Option(
            names = "--law",
            paramLabel = "NAME=LAW",
            description = "A covariate and its law, once for each: " + LawText.FORMS + ".")
    private List<String> laws = new ArrayList<>();

    @Option(
            names = "--over",
            paramLabel = "FILE",
            description = "A table with a sample of the --covariates, in place of --law; - for standard input.")
    private @Nullable Path over;

    @Option(names = "--covariates", paramLabel = "COL", split = ",", description = "The columns of --over.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--m",
            paramLabel = "M",
            description = "The number of first points. Default: 10 (d + 1), for d covariates.")
    private @Nullable Integer points;

    @Option(names = "--n", paramLabel = "N", description = "The runs of each design at each first point. Default: 3.")
    private int replications = 3;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Seeds the points, and the seeds of the runs. Default: 0.")
    private long seed;

    @Mixin
    private TableOptions tables;

    public Setup read(Terminal terminal) {
        if (laws.isEmpty() == (over == null) || columns.isEmpty() != (over == null)) {
            throw new BadInputException("give --law NAME=LAW for each covariate, or else --over with --covariates");
        }
        List<LawText> parsed = laws.stream().map(LawText::parse).toList();
        List<String> covariates = distinct(
                over == null ? parsed.stream().map(StartOptions::nameOf).toList() : columns, "covariate");
        for (String name : covariates) {
            if (OWN_COLUMNS.contains(Names.fold(name))) {
                throw new BadInputException(
                        "a covariate cannot be named " + Names.quote(name) + ", as a column of the result is");
            }
        }
        List<String> names = distinct(designs, "design");
        int m = Objects.requireNonNullElse(points, POINTS_PER_COVARIATE * (covariates.size() + 1));
        if (m < 1 || replications < 1) {
            throw new BadInputException("--m and --n must be at least 1");
        }
        double bytes = (double) BYTES_PER_VALUE * covariates.size();
        OptionLimits.requireMemory(m * (BYTES_PER_POINT + bytes + names.size() * (BYTES_PER_ROW + bytes)), "--m " + m);
        CovariateLaw law = over == null
                ? CovariateLaw.product(parsed.stream().map(LawText::law).toList())
                : CovariateLaw.empirical(PointSource.readAll(over, PointColumns.of(covariates), tables, terminal));
        terminal.note("law of " + String.join(", ", covariates) + ": " + law);
        return new Setup(names, covariates, law, m, replications, seed);
    }

    public Path[] inputs() {
        return Stream.ofNullable(over).toArray(Path[]::new);
    }

    private static String nameOf(LawText text) {
        String name = text.name();
        if (name == null) {
            throw new BadInputException("name the covariate of each law, as in --law demand=" + text.law());
        }
        return name;
    }

    /** Tables forgive case and blanks in a name, so names must differ in more than those. */
    private static List<String> distinct(List<String> names, String kind) {
        Set<String> seen = new HashSet<>();
        if (names.isEmpty() || names.stream().map(Names::fold).anyMatch(String::isEmpty)) {
            throw new BadInputException("a " + kind + " has no name");
        }
        for (String name : names) {
            if (!seen.add(Names.fold(name))) {
                throw new BadInputException("the " + kind + " " + Names.quote(name) + " is given twice");
            }
        }
        return names.stream().map(Names::clean).toList();
    }
}
