package org.stokrig.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.numeric.Seeds;
import org.stokrig.internal.sampling.BatchSimulator;
import org.stokrig.model.Observations;

/** The runs of one {@link Experiment}, and the making of those that a sample of points still lacks. */
final class RunLog {
    private final Map<String, Observations.Builder> builders = new LinkedHashMap<>();
    private final Map<Cell, Integer> counts = new HashMap<>();

    /** One design at one point. */
    private record Cell(String design, List<Double> point) {
        static Cell of(String design, double[] x) {
            // Adding zero turns −0.0 into 0.0, as Observations does.
            return new Cell(
                    design, Arrays.stream(x).mapToObj(value -> value + 0.0).toList());
        }

        double[] x() {
            return point.stream().mapToDouble(value -> value).toArray();
        }
    }

    /** The runs that a cell lacks, and those of them that have been made. */
    private record Task(Cell cell, int first, int end, DoubleStream.Builder made) {}

    /** Carries whatever the simulator threw, and where. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private Failure(String where, Throwable cause) {
            super("the simulator failed " + where, cause);
        }

        String description() {
            return Objects.requireNonNull(getMessage());
        }
    }

    RunLog(List<String> designs, List<String> covariates, Map<String, Observations> earlier) {
        designs.forEach(design -> builders.put(design, Observations.builder(covariates.toArray(String[]::new))));
        earlier.forEach((design, runs) -> {
            builders.put(design, runs.toBuilder());
            IntStream.range(0, runs.size()).forEach(i -> counts.put(Cell.of(design, runs.point(i)), runs.count(i)));
        });
    }

    long runs() {
        return counts.values().stream().mapToLong(count -> count).sum();
    }

    /** The runs of the design that has fewest. */
    long leastRuns() {
        return builders.keySet().stream().mapToLong(this::runsOf).min().orElseThrow();
    }

    long mostRuns() {
        return builders.keySet().stream().mapToLong(this::runsOf).max().orElseThrow();
    }

    /** The designs that have runs. */
    Map<String, Observations> observations() {
        Map<String, Observations> observations = new LinkedHashMap<>();
        builders.forEach((design, builder) -> {
            if (runsOf(design) > 0) {
                observations.put(design, builder.build());
            }
        });
        return Collections.unmodifiableMap(observations);
    }

    /** The length of the start of {@code sample} in which some design has begun every draw. */
    int begun(double[][] sample, int replications) {
        Map<Cell, Integer> seen = new HashMap<>();
        int length = 0;
        for (double[] x : sample) {
            long before = (long) replications * (seen.merge(Cell.of("", x), 1, Integer::sum) - 1);
            if (builders.keySet().stream().allMatch(design -> count(Cell.of(design, x)) <= before)) {
                break;
            }
            length++;
        }
        return length;
    }

    /** The number of runs that {@link #complete} would make. */
    long missing(double[][] sample, int replications) {
        return tasks(sample, replications).stream()
                .mapToLong(task -> task.end() - task.first())
                .sum();
    }

    /** Gives every design its replications for each draw. Whatever is thrown, the runs that ended are kept. */
    void complete(double[][] sample, int replications, Simulator simulator, long seed, int threads) {
        make(tasks(sample, replications), simulator, seed, threads);
    }

    /** Makes further runs, each with the stream that {@link #complete} would give it. No two requests share a cell. */
    void add(List<RunRequest> requests, Simulator simulator, long seed, int threads) {
        List<Task> tasks = new ArrayList<>();
        for (RunRequest request : requests) {
            Cell cell = Cell.of(request.design(), request.x());
            tasks.add(new Task(
                    cell, count(cell), Math.addExact(count(cell), request.replications()), DoubleStream.builder()));
        }
        make(tasks, simulator, seed, threads);
    }

    private void make(List<Task> tasks, Simulator simulator, long seed, int threads) {
        try {
            if (simulator instanceof BatchSimulator cluster) {
                performTogether(tasks, cluster, seed);
            } else {
                Parallel.forEach(threads, tasks.size(), i -> perform(tasks.get(i), simulator, seed));
            }
        } finally {
            for (Task task : tasks) {
                double[] runs = task.made().build().toArray();
                if (runs.length > 0) {
                    Objects.requireNonNull(builders.get(task.cell().design()))
                            .add(task.cell().x(), runs);
                    counts.merge(task.cell(), runs.length, Integer::sum);
                }
            }
        }
    }

    private static void performTogether(List<Task> tasks, BatchSimulator simulator, long seed) {
        List<Task> owners = tasks.stream()
                .flatMap(task -> Collections.nCopies(task.end() - task.first(), task).stream())
                .toList();
        long[] seeds = tasks.stream()
                .flatMapToLong(task -> IntStream.range(task.first(), task.end())
                        .mapToLong(replication -> Seeds.ofStream(
                                seed, task.cell().design(), task.cell().x(), replication)))
                .toArray();
        double[] responses;
        try {
            responses = simulator.runAll(
                    owners.stream().map(task -> task.cell().design()).toArray(String[]::new),
                    owners.stream().map(task -> task.cell().x()).toArray(double[][]::new),
                    seeds);
        } catch (Exception thrown) {
            // Spark throws checked exceptions that it does not declare.
            throw new Failure("in a batch of " + seeds.length + " runs", thrown);
        }
        IntStream.range(0, seeds.length).forEach(i -> owners.get(i).made().add(responses[i]));
    }

    private static void perform(Task task, Simulator simulator, long seed) {
        Cell cell = task.cell();
        for (int replication = task.first(); replication < task.end(); replication++) {
            try {
                double response =
                        simulator.run(cell.design(), cell.x(), Seeds.ofRun(seed, cell.design(), cell.x(), replication));
                Coordinates.requireOrdinary("a response", response);
                task.made().add(response);
            } catch (Exception | Error thrown) {
                throw new Failure("for design '" + cell.design() + "' at " + cell.point(), thrown);
            }
        }
    }

    /** An empirical law draws a point more than once, and each draw earns its replications. */
    private List<Task> tasks(double[][] sample, int replications) {
        Map<Cell, Integer> wanted = new LinkedHashMap<>();
        for (double[] x : sample) {
            builders.keySet().forEach(design -> wanted.merge(Cell.of(design, x), replications, Math::addExact));
        }
        return wanted.entrySet().stream()
                .map(entry -> new Task(entry.getKey(), count(entry.getKey()), entry.getValue(), DoubleStream.builder()))
                .filter(task -> task.first() < task.end())
                .toList();
    }

    private int count(Cell cell) {
        return counts.getOrDefault(cell, 0);
    }

    private long runsOf(String design) {
        return counts.entrySet().stream()
                .filter(entry -> entry.getKey().design().equals(design))
                .mapToLong(Map.Entry::getValue)
                .sum();
    }
}
