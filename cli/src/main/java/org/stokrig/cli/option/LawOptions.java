package org.stokrig.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.model.LawText;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.io.table.Names;
import org.stokrig.internal.io.table.PointColumns;
import org.stokrig.internal.io.table.RunColumns;
import org.stokrig.model.Observations;
import org.stokrig.theory.CovariateLaw;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that give the distribution of a model's covariates. */
public final class LawOptions {
    @Option(
            names = "--law",
            paramLabel = "[NAME=]LAW",
            description = LawText.FORMS + "; for the covariate NAME, or once for all others, or once for each in order."
                    + " Default: the model's own, or uniform on the data's range.")
    private List<String> laws = new ArrayList<>();

    @Option(
            names = "--over",
            paramLabel = "FILE",
            description = "A table with a sample of the covariates, in place of --law; - for standard input.")
    private @Nullable Path over;

    @Mixin
    private TableOptions tables;

    /** Whether these options say anything of the law. */
    public boolean isStated() {
        return over != null || !laws.isEmpty();
    }

    public CovariateLaw read(StoredModel model, Terminal terminal) {
        return read(model.columns(), model.runs().values(), model.purpose().law(), terminal);
    }

    /**
     * The law that was asked for; for the rest the model's {@code own}, or else the data's range. Says which it is, and
     * what speaks against it.
     */
    public CovariateLaw read(
            RunColumns columns, Collection<Observations> runs, Optional<CovariateLaw> own, Terminal terminal) {
        List<String> covariates = columns.covariates();
        if (over != null && !laws.isEmpty()) {
            throw new BadInputException("--over and --law both give the covariates' law; use one of them");
        }
        if (!isStated() && own.isPresent()) {
            terminal.note("law of " + String.join(", ", covariates) + ": " + own.get() + " (the model's own)");
            return own.get();
        }
        ModelPoints points = new ModelPoints(covariates, runs);
        Map<String, CovariateLaw> given = byCovariate(covariates);
        List<CovariateLaw> marginals = own.map(LawText::marginals).orElse(List.of());
        for (int j = 0; j < marginals.size(); j++) {
            given.putIfAbsent(covariates.get(j), marginals.get(j));
        }
        List<String> rest = covariates.stream()
                .filter(name -> over == null && !given.containsKey(name))
                .toList();
        CovariateLaw law = over != null
                ? CovariateLaw.empirical(PointSource.readAll(over, PointColumns.of(covariates, runs), tables, terminal))
                : CovariateLaw.product(covariates.stream()
                        .map(name -> given.getOrDefault(name, points.range(name)))
                        .toList());
        for (String name : columns.integers()) {
            try {
                law = law.rounded(covariates.indexOf(name));
            } catch (BadInputException e) {
                throw new BadInputException(Names.quote(name) + " was fitted with --integer, but " + e.getMessage(), e);
            }
        }
        terminal.note("law of " + String.join(", ", covariates) + ": " + law
                + (rest.isEmpty()
                        ? ""
                        : " (the data's range" + (given.isEmpty() ? "" : " for " + String.join(", ", rest))
                                + "; --law or --over gives another)"));
        if (over == null) {
            points.warnOfFractions(rest, law, terminal);
            points.warnOfEmptyRegion(law, terminal);
        }
        return law;
    }

    public TableOptions tables() {
        return tables;
    }

    public Stream<Path> files() {
        return Stream.ofNullable(over);
    }

    private Map<String, CovariateLaw> byCovariate(List<String> covariates) {
        Map<String, CovariateLaw> given = new HashMap<>();
        List<CovariateLaw> unnamed = new ArrayList<>();
        for (String text : laws) {
            LawText parsed = LawText.parse(text);
            String name = parsed.name();
            if (name == null) {
                unnamed.add(parsed.law());
            } else if (given.put(covariate(name, covariates), parsed.law()) != null) {
                throw new BadInputException("--law is given twice for " + Names.quote(name));
            }
        }
        if (unnamed.size() > 1 && !given.isEmpty()) {
            throw new BadInputException(
                    "beside laws with a name, only one --law may have none: that of all other covariates");
        }
        if (unnamed.size() > 1 && unnamed.size() != covariates.size()) {
            throw new BadInputException("--law is given " + unnamed.size() + " times, but the covariates ("
                    + String.join(", ", covariates) + ") have dimension " + covariates.size()
                    + "; give it once, or once for each, or as NAME=LAW");
        }
        for (int j = 0; j < covariates.size() && !unnamed.isEmpty(); j++) {
            given.putIfAbsent(covariates.get(j), unnamed.get(j % unnamed.size()));
        }
        return given;
    }

    /** A name may be spelled as loosely as that of a column. */
    private static String covariate(String name, List<String> covariates) {
        List<String> matches = covariates.contains(name)
                ? List.of(name)
                : covariates.stream()
                        .filter(other -> Names.fold(other).equals(Names.fold(name)))
                        .toList();
        if (matches.size() != 1) {
            throw new BadInputException(
                    "--law names " + Names.quote(name) + ", but the covariates are " + String.join(", ", covariates));
        }
        return matches.get(0);
    }
}
