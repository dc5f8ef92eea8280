package org.stokrig.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.stokrig.internal.io.table.RunColumns;
import org.stokrig.internal.io.table.RunTable;
import org.stokrig.internal.io.table.TableFormat;
import org.stokrig.internal.io.table.TableInput;
import org.stokrig.model.Observations;

/**
 * Reads runs from a simulator's output, in CSV or xlsx, as {@code stokrig fit} does. Each run has a design (the
 * alternative that was simulated), covariates (its inputs) and a response (its result). Immutable.
 *
 * <pre>{@code
 * Map<String, Observations> runs = RunFile.response("cost").design("policy").read(file, System.err::println);
 * }</pre>
 */
public final class RunFile {
    private final RunColumns columns;

    private RunFile(RunColumns columns) {
        this.columns = columns;
    }

    /** Names the column of the response, or one column for each run. */
    public static RunFile response(String... columns) {
        return new RunFile(new RunColumns(List.of(columns), List.of(), null));
    }

    /** Names the columns that together give each run's design. Without them there is one, named "default". */
    public RunFile design(String... names) {
        return new RunFile(columns.withDesign(String.join(",", names)));
    }

    /** Names the covariates. Without them, they are the other columns that can be inputs. */
    public RunFile covariates(String... names) {
        return new RunFile(columns.withCovariates(List.of(names)));
    }

    /** Gives the responses that mark a failed run, such as "-1", besides "NA" and an empty cell. */
    public RunFile missing(String... codes) {
        return new RunFile(columns.withMissing(List.of(codes)));
    }

    /**
     * The runs of each design, in the order in which the designs first appear.
     *
     * @param notes is told what was left out, merged or assumed, in the words of the command
     * @throws InputException if the file cannot be read, or can be read in two ways
     */
    public Map<String, Observations> read(Path file, Consumer<String> notes) {
        RunTable table = RunTable.read(List.of(TableInput.of(file, TableFormat.DETECT)), columns);
        table.notes().drain(notes, warning -> notes.accept("warning: " + warning));
        return table.designs();
    }
}
