package org.stokrig.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.stokrig.io.internal.PointTable;
import org.stokrig.io.internal.Table;

/** The POINTS of a command: a table that is read in batches, or standard input, which is answered line by line. */
final class PointSource implements AutoCloseable {
    private static final int BATCH = 16_384;

    private final PointTable table;
    private final int batch;
    private double[][] next;

    PointSource(Path file, List<String> covariates, Terminal terminal) {
        this(file, covariates, new TableOptions(), terminal);
    }

    PointSource(Path file, List<String> covariates, TableOptions tables, Terminal terminal) {
        boolean interactive = file.toString().equals("-");
        table = new PointTable(
                interactive
                        ? Table.open(terminal.in(), "standard input", tables.format())
                        : Table.open(file, tables.format()),
                covariates);
        batch = interactive ? 1 : BATCH;
        // A file's first batch is read now, so that a fault in it comes before any other output.
        next = interactive ? new double[0][] : table.next(batch);
    }

    /** Every point of a table, which must have one at least. */
    static double[][] readAll(Path file, List<String> covariates, TableOptions tables, Terminal terminal) {
        try (PointSource source = new PointSource(file, covariates, tables, terminal)) {
            double[][] points = Stream.of(source.next, source.table.next(Integer.MAX_VALUE))
                    .flatMap(Arrays::stream)
                    .toArray(double[][]::new);
            if (points.length == 0) {
                throw new IllegalArgumentException(file + ": there are no data rows");
            }
            return points;
        }
    }

    /** The number of points in a fit that costs as much as answering these from a model of {@code modelPoints}. */
    int equivalentPoints(int modelPoints) {
        // A fit is about ten factorisations with their inverses, 10·m³ flops, and each point takes m².
        return (int) Math.cbrt((double) modelPoints * modelPoints * (modelPoints / 3.0 + next.length) / 10);
    }

    /** Passes each batch to {@code answer}, and what that wrote on to the reader. */
    void forEachBatch(RowOutput.Sink sink, Consumer<double[][]> answer) {
        double[][] points = next.length > 0 || !sink.flush() ? next : table.next(batch);
        while (points.length > 0) {
            answer.accept(points);
            points = sink.flush() ? table.next(batch) : new double[0][];
        }
    }

    @Override
    public void close() {
        table.close();
    }
}
