package org.stokrig.spark.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.stokrig.internal.verification.studies.Cell;
import org.stokrig.internal.verification.studies.CellOutcome;
import org.stokrig.internal.verification.studies.CellRunner;
import org.stokrig.linalg.Backends;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Runs cells as one Spark job. Spark repeats the tasks of a lost executor, and hands each task's result to the driver
 * once, as soon as it ends; the driver alone writes files.
 */
final class SparkRunner implements CellRunner {
    /** About a second of work, against the hundredths that Spark spends on a task. */
    private static final double LEAST_TASK_WEIGHT = 40;

    private static final long POLL_MILLISECONDS = 250;

    private final Connection connection;
    private final String backend;

    SparkRunner(Connection connection, String backend) {
        this.connection = connection;
        this.backend = backend;
    }

    /** What an executor does with a partition. */
    private static final class Task extends AbstractFunction1<Iterator<List<Cell>>, List<CellOutcome>>
            implements Serializable {
        private static final long serialVersionUID = 1L;

        private final String backend;

        Task(String backend) {
            this.backend = backend;
        }

        @Override
        public List<CellOutcome> apply(Iterator<List<Cell>> partition) {
            return partition.next().stream()
                    .map(cell -> CellOutcome.of(cell, Backends.named(backend)))
                    .toList();
        }
    }

    @Override
    public void run(List<Cell> cells, Consumer<CellOutcome> finished) {
        try {
            BlockingQueue<List<CellOutcome>> ended = new LinkedBlockingQueue<>();
            SimpleFutureAction<BoxedUnit> job = submit(batches(cells), ended);
            // Results are saved here, since the thread that hands them over is the one that schedules.
            while (!job.isCompleted() || !ended.isEmpty()) {
                List<CellOutcome> results = ended.poll(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
                if (results != null) {
                    results.forEach(finished);
                } else if (!job.isCompleted()) {
                    connection.requireExecutors();
                }
            }
            if (job.value().get().isFailure()) {
                Throwable failure = job.value().get().failed().get();
                Throwable cause = failure.getCause() == null ? failure : failure.getCause();
                throw connection.failure("gave up the study (" + Connection.reason(cause) + ")", failure);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw connection.failure("was left, as the study was interrupted", e);
        }
    }

    private SimpleFutureAction<BoxedUnit> submit(List<List<Cell>> batches, BlockingQueue<List<CellOutcome>> ended)
            throws InterruptedException {
        JavaSparkContext context = connection.context();
        List<Object> partitions =
                IntStream.range(0, batches.size()).<Object>mapToObj(i -> i).toList();
        try {
            return context.sc()
                    .submitJob(
                            context.parallelize(batches, batches.size()).rdd(),
                            new Task(backend),
                            CollectionConverters.asScala(partitions).toList(),
                            (partition, results) -> {
                                ended.add(results);
                                return BoxedUnit.UNIT;
                            },
                            () -> BoxedUnit.UNIT);
        } catch (IllegalStateException stopped) {
            throw connection.failure("ended the application", stopped);
        }
    }

    /** The cells in their order, with small ones joined. */
    static List<List<Cell>> batches(List<Cell> cells) {
        List<List<Cell>> batches = new ArrayList<>();
        double weight = LEAST_TASK_WEIGHT;
        for (Cell cell : cells) {
            if (weight >= LEAST_TASK_WEIGHT) {
                batches.add(new ArrayList<>());
                weight = 0;
            }
            batches.get(batches.size() - 1).add(cell);
            weight += cell.weight();
        }
        return batches;
    }

    @Override
    public void close() {
        connection.close();
    }
}
