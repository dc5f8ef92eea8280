package org.stokrig.cli.option;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.stokrig.cli.output.Outputs;
import org.stokrig.cli.output.RowOutput;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.benchmarks.Work;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.io.table.PointColumns;
import org.stokrig.internal.io.table.PointTable;
import org.stokrig.internal.io.table.TableInput;
import org.stokrig.io.InputException;

/** The POINTS of a command: a table that is read in batches, or a stream, whose points are answered as they arrive. */
public final class PointSource implements AutoCloseable {
    private static final int BATCH = 16_384;

    /** The predictions that are held at once, for all designs together: some 12 MB. */
    private static final int MOST_PREDICTIONS = 16 * BATCH;

    private static final double BYTES_PER_NUMBER = 10;

    private final PointTable table;
    private final Terminal terminal;
    private final boolean live;
    private final int batch;
    private final long bytes;
    private final double[][] next;

    public PointSource(Path file, PointColumns covariates, TableOptions tables, Terminal terminal) {
        TableInput input = tables.input(file, terminal);
        this.live = input.isStream() || Outputs.isPipeOrDevice(file);
        this.table = live ? PointTable.live(input, covariates) : new PointTable(input, covariates);
        this.terminal = terminal;
        this.bytes = file.toFile().length();
        this.batch = input.isStream() ? 1 : BATCH;
        try {
            // A file's first batch is read now, so that a fault in it comes before any other output.
            next = input.isStream() ? new double[0][] : noted(live ? table.arrived(batch) : table.next(batch));
        } catch (InputException e) {
            table.close();
            throw e;
        }
    }

    /** Every point of a table, which must have one at least. */
    public static double[][] readAll(Path file, PointColumns covariates, TableOptions tables, Terminal terminal) {
        try (PointTable table = new PointTable(tables.input(file, terminal), covariates)) {
            double[][] points = table.next(Integer.MAX_VALUE);
            table.notes().drain(terminal::note, terminal::warn);
            if (points.length == 0) {
                throw new BadInputException("standard input: there are no data rows");
            }
            return points;
        }
    }

    /** A stream is waited for only until it has one point. */
    private double[][] read() {
        return noted(
                live
                        ? Stream.of(table.next(1), table.arrived(batch - 1))
                                .flatMap(Arrays::stream)
                                .toArray(double[][]::new)
                        : table.next(batch));
    }

    private double[][] noted(double[][] points) {
        table.notes().drain(terminal::note, terminal::warn);
        return points;
    }

    /** The work of answering these points. A stream may never end, and a file is judged by its size. */
    public Work work(StoredModel model) {
        if (live) {
            return Work.ofStream(model);
        }
        double lines = next.length < BATCH ? 0 : bytes / (BYTES_PER_NUMBER * next[0].length);
        return Work.ofAnswers(model, Math.max(next.length, lines));
    }

    /** Passes each batch to {@code answer}, and what that wrote on to the reader. More designs make smaller batches. */
    public void forEachBatch(int designs, RowOutput.Sink sink, Consumer<double[][]> answer) {
        forEachBatch(designs, sink, answer, problem -> {
            throw new IllegalStateException("only a tolerant table passes a bad line: " + problem);
        });
    }

    /** The same for a tolerant table, whose bad lines go to {@code refuse} in their turn. */
    public void forEachBatch(int designs, RowOutput.Sink sink, Consumer<double[][]> answer, Consumer<String> refuse) {
        int most = Math.max(1, MOST_PREDICTIONS / designs);
        double[][] points = next.length > 0 || !sink.flush() ? next : read();
        while (true) {
            for (int from = 0; from < points.length; from += most) {
                answer.accept(Arrays.copyOfRange(points, from, Math.min(points.length, from + most)));
                if (!sink.flush()) {
                    return;
                }
            }
            Optional<String> badLine = table.takeBadLine();
            badLine.ifPresent(refuse);
            if (badLine.isPresent() ? !sink.flush() : points.length == 0) {
                return;
            }
            points = read();
        }
    }

    @Override
    public void close() {
        table.close();
    }
}
