package org.stokrig.cli.option;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.stokrig.cli.output.RowOutput;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.table.PointTable;
import org.stokrig.internal.io.table.TableInput;
import org.stokrig.io.InputException;

/** The POINTS of a command: a table that is read in batches, or standard input, which is answered line by line. */
public final class PointSource implements AutoCloseable {
    private static final int BATCH = 16_384;

    private final PointTable table;
    private final Terminal terminal;
    private final int batch;
    private final double[][] next;

    public PointSource(Path file, List<String> covariates, TableOptions tables, Terminal terminal) {
        TableInput input = tables.input(file, terminal);
        this.table = new PointTable(input, covariates);
        this.terminal = terminal;
        this.batch = input.isStream() ? 1 : BATCH;
        try {
            // A file's first batch is read now, so that a fault in it comes before any other output.
            next = input.isStream() ? new double[0][] : read(batch);
        } catch (InputException e) {
            table.close();
            throw e;
        }
    }

    /** Every point of a table, which must have one at least. */
    public static double[][] readAll(Path file, List<String> covariates, TableOptions tables, Terminal terminal) {
        try (PointSource source = new PointSource(file, covariates, tables, terminal)) {
            double[][] points = Stream.of(source.next, source.read(Integer.MAX_VALUE))
                    .flatMap(Arrays::stream)
                    .toArray(double[][]::new);
            if (points.length == 0) {
                throw new BadInputException("standard input: there are no data rows");
            }
            return points;
        }
    }

    private double[][] read(int most) {
        double[][] points = table.next(most);
        table.notes().drain(terminal::note, terminal::warn);
        return points;
    }

    /** The number of points in a fit that costs as much as answering these from a model of {@code modelPoints}. */
    public int equivalentPoints(int modelPoints) {
        // A fit is about ten factorisations with their inverses, 10·m³ flops, and each point takes m².
        return (int) Math.cbrt((double) modelPoints * modelPoints * (modelPoints / 3.0 + next.length) / 10);
    }

    /** Passes each batch to {@code answer}, and what that wrote on to the reader. */
    public void forEachBatch(RowOutput.Sink sink, Consumer<double[][]> answer) {
        double[][] points = next.length > 0 || !sink.flush() ? next : read(batch);
        while (points.length > 0) {
            answer.accept(points);
            points = sink.flush() ? read(batch) : new double[0][];
        }
    }

    @Override
    public void close() {
        table.close();
    }
}
