package org.stokrig.cli.option;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.output.Terminal;
import org.stokrig.decision.Analysis;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Goal;
import org.stokrig.decision.RunRequest;
import org.stokrig.internal.benchmarks.Work;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.io.table.PendingTable;
import org.stokrig.internal.io.table.PointColumns;
import org.stokrig.internal.warning.WarningCode;
import org.stokrig.model.KrigingModel;
import org.stokrig.theory.CovariateLaw;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model and the law that assess, plan, allocate, suggest and next work on. */
public final class AnalysisOptions {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model file from fit.")
    private Path model = Path.of("");

    @Mixin
    private LawOptions law;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds all random draws. Default: 0.")
    private long seed;

    @Mixin
    private BackendOptions backends;

    private @Nullable StoredModel stored;

    /**
     * A model that is ready for questions.
     *
     * @param sampled whether the law is a table of points, which then bounds the test points
     */
    public record Loaded(DesignSet designs, Analysis analysis, CovariateLaw law, boolean sampled) {
        /** Names the points at which every run failed, and what follows from that. */
        public void warnOfLostPoints(String consequence, Terminal terminal) {
            designs.models()
                    .forEach((name, model) -> FittedModel.of(model).state().warnings().stream()
                            .filter(warning -> warning.code() == WarningCode.LOST_POINTS)
                            .forEach(warning ->
                                    terminal.warn("design '" + name + "': " + warning.text() + ". " + consequence)));
        }
    }

    /** The goal that the model was fitted with. */
    public Optional<Goal> ownGoal() {
        return stored().purpose().goal();
    }

    private StoredModel stored() {
        if (stored == null) {
            stored = StoredModel.read(model);
        }
        return stored;
    }

    /**
     * Reads the model and the law, and says which law it is.
     *
     * @param fits about how many fits to the model's points the command's work is worth, for the choice of backend
     */
    public Loaded load(double fits, Terminal terminal) {
        StoredModel stored = stored();
        CovariateLaw chosen = law.read(stored, terminal);
        DesignSet designs = stored.on(backends.choose(Work.ofRefit(stored, 0).times(fits), terminal));

        return new Loaded(designs, designs.over(chosen).seed(seed), chosen, chosen.atoms().length > 0);
    }

    /** The runs under way in a table, which is read with the same options as that of a law. */
    public List<RunRequest> readPending(Path file, DesignSet designs, Terminal terminal) {
        List<String> names = List.copyOf(designs.models().keySet());
        PointColumns columns = PointColumns.of(
                designs.covariates(),
                designs.models().values().stream()
                        .map(KrigingModel::observations)
                        .toList());
        return PendingTable.read(law.tables().input(file, terminal), columns, names, terminal::note, terminal::warn)
                .stream()
                .map(runs -> new RunRequest(names.get(runs.design()), runs.point(), runs.count(), 0))
                .toList();
    }

    public Path[] inputs() {
        return Stream.concat(Stream.of(model), law.files()).toArray(Path[]::new);
    }
}
