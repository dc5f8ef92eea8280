package org.stokrig.internal.io.table;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.numeric.LogScale;
import org.stokrig.io.InputException;
import org.stokrig.model.Observations;

/** Gathers the runs of one or more tables. The first table decides the covariates, if the user names none. */
final class RunCollector {
    private final TableNotes notes = new TableNotes();
    private final Fingerprints earlierRuns = new Fingerprints();
    private final HeldRuns held;
    private final DesignNames names;
    private final Collection<DesignRuns> designs;
    private RunColumns columns;
    private @Nullable List<String> provisional;
    private String fileName = "";

    RunCollector(List<TableInput> inputs, RunColumns asked, HeldRuns held) {
        this.held = held;
        this.columns = asked;
        this.names = new DesignNames(notes, this::start);
        boolean stemsDiffer = inputs.stream().map(TableInput::stem).distinct().count() == inputs.size();
        boolean any = false;
        for (TableInput input : inputs) {
            fileName = stemsDiffer ? input.stem() : input.name();
            any |= read(input);
        }
        if (!any) {
            throw new InputException(
                    inputs.get(0).name(), "no row has a number under " + Names.list(asked.responses()), null);
        }
        if (inputs.size() > 1 && asked.design() == null) {
            notes.warn(
                    inputs.get(0).name(),
                    "the runs of all " + inputs.size() + " files count as one design; if each file holds its own, give"
                            + " --design file");
        }
        designs = names.settle();
    }

    private boolean read(TableInput input) {
        try (Table table = new Table(input, columns.required(), notes)) {
            RunReader reader = new RunReader(table, columns);
            columns = reader.columns();
            provisional = Objects.requireNonNullElse(provisional, reader.provisionalCovariates());
            held.startTable();
            boolean any = reader.read(this);
            held.endTable();
            return any;
        }
    }

    private DesignRuns start(String name, Place first) {
        return new DesignRuns(name, new LogScale(columns.covariates(), columns.logScaled()), first, held);
    }

    /** The design that these columns of a row name. */
    DesignRuns design(Table.Cursor row, int[] parts) {
        return names.of(row, parts, fileName);
    }

    Fingerprints earlierRuns() {
        return earlierRuns;
    }

    /** The designs that have runs. */
    private List<DesignRuns> kept() {
        return designs.stream().filter(design -> design.rows() > 0).toList();
    }

    void refuseSlips() {
        names.refuseSlips(kept());
    }

    RunTable table() {
        ResponseWarnings.report(kept(), columns, notes);
        Map<String, Observations> runs = new LinkedHashMap<>();
        Map<String, List<LostPoint>> lost = new LinkedHashMap<>();
        Map<String, SharedError> shared = new LinkedHashMap<>();
        for (DesignRuns design : designs) {
            if (design.rows() > 0) {
                runs.put(design.name(), design.observations());
                design.sharedError().ifPresent(error -> shared.put(design.name(), error));
            }
            lost.put(design.name(), design.lostPoints());
        }
        lost.values().removeIf(List::isEmpty);
        RunColumns.History history = new RunColumns.History(columns.history().constants(), held.digests());
        return new RunTable(columns.withHistory(history), runs, lost, shared, notes)
                .withoutConstants(
                        Objects.requireNonNull(provisional),
                        designs.iterator().next().table());
    }
}
