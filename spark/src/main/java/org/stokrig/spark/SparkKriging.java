package org.stokrig.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Simulator;
import org.stokrig.internal.backends.Log;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.Seeds;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.BackendUnavailableException;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;

/**
 * Replicates a simulator and fits its designs on a Spark cluster. Immutable: each choice returns a new instance.
 *
 * <pre>{@code
 * SparkKriging cluster = SparkKriging.on(new JavaSparkContext(SparkKriging.configure(conf)));
 * Map<String, Observations> runs = cluster.replicate(simulator, designs, covariates, law.sample(200, 1), 10);
 * DesignSet models = cluster.fit(() -> Kriging.with(KernelFamily.MATERN_52), runs).designs();
 * }</pre>
 *
 * <p>If a task fails as often as Spark allows, Spark's exception is thrown, with the task's own as its cause.
 */
public final class SparkKriging {
    private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";

    private final JavaSparkContext context;
    private final @Nullable String backend;
    private final long seed;

    /** A simulator that Spark can send to its executors, with all that it captures. */
    @FunctionalInterface
    public interface RemoteSimulator extends Simulator, Serializable {}

    /** Makes the choices of a fit on an executor. Their backend is replaced by {@link SparkKriging#backend}. */
    @FunctionalInterface
    public interface RemoteKriging extends Supplier<Kriging>, Serializable {}

    /**
     * Models that were estimated on the cluster.
     *
     * @param backends for each design, the name of the backend that estimated it
     */
    public record Fit(DesignSet designs, Map<String, String> backends) {}

    private SparkKriging(JavaSparkContext context, @Nullable String backend, long seed) {
        this.context = context;
        this.backend = backend;
        this.seed = seed;
    }

    /** A copy of {@code conf} whose executors have the JVM options that simd needs. Options already there win. */
    public static SparkConf configure(SparkConf conf) {
        List<String> options = new ArrayList<>(List.of("--add-modules=jdk.incubator.vector"));
        try (InputStream stream = Objects.requireNonNull(SparkKriging.class.getResourceAsStream("jvm.options"))) {
            new String(stream.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith("-XX:CompileCommand="))
                    .forEach(options::add);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (conf.contains("spark.executor.cores")) {
            // The JVM sizes its collector's and compiler's threads by this.
            options.add("-XX:ActiveProcessorCount=" + conf.get("spark.executor.cores"));
        }
        options.add(conf.get(EXECUTOR_OPTIONS, ""));
        return conf.clone().set(EXECUTOR_OPTIONS, String.join(" ", options).strip());
    }

    /** Uses a context that the caller closes. */
    public static SparkKriging on(JavaSparkContext context) {
        return new SparkKriging(context, null, 0);
    }

    /**
     * Fits on the backend with this name, and not on each executor's built-in choice for the size of the data. The
     * models then use it on the driver too, if it can run there.
     */
    public SparkKriging backend(String name) {
        if (!Backends.names().contains(name)) {
            throw new BadInputException(
                    "unknown backend '" + name + "'; the backends are " + String.join(", ", Backends.names()));
        }
        return new SparkKriging(context, name, seed);
    }

    /** Seeds the runs. The default is 0. Runs to add to earlier ones at the same points need another. */
    public SparkKriging seed(long value) {
        return new SparkKriging(context, backend, value);
    }

    /**
     * Runs every design this many times at each point, and a point that is listed twice twice as often. Each run has
     * the random numbers that {@link org.stokrig.decision.Experiment} would give it, whatever the cluster.
     */
    public Map<String, Observations> replicate(
            RemoteSimulator simulator,
            List<String> designs,
            List<String> covariates,
            double[][] points,
            int replications) {
        if (designs.isEmpty() || Set.copyOf(designs).size() < designs.size()) {
            throw new BadInputException("there must be at least one design, each with its own name: " + designs);
        }
        long runs = (long) designs.size() * points.length * replications;
        if (runs < 1 || runs > Integer.MAX_VALUE) {
            throw new BadInputException("the points and replications must make from 1 to 2^31 - 1 runs, not " + runs);
        }
        Arrays.stream(points).forEach(x -> Coordinates.requirePoint(covariates.size(), x));
        List<Observations.Builder> builders = designs.stream()
                .map(design -> Observations.builder(covariates.toArray(String[]::new)))
                .toList();
        double[] responses = simulate(simulator, designs.toArray(String[]::new), points, replications, (int) runs);
        Map<String, Observations> observations = new LinkedHashMap<>();
        for (int design = 0; design < designs.size(); design++) {
            for (int point = 0; point < points.length; point++) {
                int first = (design * points.length + point) * replications;
                builders.get(design).add(points[point], Arrays.copyOfRange(responses, first, first + replications));
            }
            observations.put(designs.get(design), builders.get(design).build());
        }
        return Collections.unmodifiableMap(observations);
    }

    /**
     * This simulator for an {@link org.stokrig.decision.Experiment}, which then makes each round's runs on the cluster.
     * The result is that of the local experiment, whose own seed counts. The fits stay on the driver.
     */
    public Simulator distribute(RemoteSimulator simulator) {
        return new ClusterSimulator(context, simulator);
    }

    /** The responses by design, then point, then replication. */
    private double[] simulate(
            RemoteSimulator simulator, String[] designs, double[][] points, int replications, int runs) {
        int[] repeats = repeats(points);
        long ownSeed = seed;
        return Tasks.responses(context, runs, run -> {
            String design = designs[run / replications / points.length];
            int point = run / replications % points.length;
            double[] x = Arrays.stream(points[point]).map(value -> value + 0.0).toArray();
            int replication = repeats[point] * replications + run % replications;
            double response = simulator.run(design, x, Seeds.ofRun(ownSeed, design, x, replication));
            Coordinates.requireOrdinary(
                    "the response of design '" + design + "' at " + Arrays.toString(points[point]), response);
            return response;
        });
    }

    /** How often each point has come before. Adding zero turns −0.0 into 0.0, as Observations does. */
    private static int[] repeats(double[][] points) {
        Map<List<Double>, Integer> seen = new HashMap<>();
        return Arrays.stream(points)
                .map(x -> Arrays.stream(x).mapToObj(value -> value + 0.0).toList())
                .mapToInt(x -> seen.merge(x, 1, Integer::sum) - 1)
                .toArray();
    }

    /**
     * Estimates each design in a task of its own, on that task's cores ({@code spark.task.cpus}). The driver then
     * factors each model's matrix once, so it needs the memory to hold them.
     */
    public Fit fit(RemoteKriging choices, Map<String, Observations> designs) {
        List<List<String>> covariates = designs.values().stream()
                .map(Observations::covariates)
                .distinct()
                .toList();
        if (covariates.size() != 1) {
            throw new BadInputException("there must be designs, all with the same covariates: " + covariates);
        }
        List<String[]> fitted = fitOnCluster(choices, List.copyOf(designs.values()));
        Map<String, KrigingModel> models = new LinkedHashMap<>();
        Map<String, String> backends = new LinkedHashMap<>();
        for (String design : designs.keySet()) {
            String[] backendAndModel = fitted.get(models.size());
            backends.put(design, backendAndModel[0]);
            models.put(design, Shipment.unpack(backendAndModel[1], onTheDriver()));
        }
        return new Fit(DesignSet.of(models), Collections.unmodifiableMap(backends));
    }

    /** For each design, the backend's name and the model's text. */
    private List<String[]> fitOnCluster(RemoteKriging choices, List<Observations> designs) {
        String named = backend;
        String[] columns = designs.get(0).covariates().toArray(String[]::new);
        String[][] logScaled = designs.stream()
                .map(runs -> runs.logScaled().toArray(String[]::new))
                .toArray(String[][]::new);
        // One broadcast each, so that an executor fetches only the runs that it fits.
        List<Broadcast<double[][]>> data = designs.stream()
                .map(runs -> context.broadcast(Shipment.pack(runs)))
                .toList();
        try {
            return Tasks.map(context, designs.size(), i -> Shipment.mostBytesOfModel(designs.get(i)), i -> {
                Observations runs =
                        Shipment.unpack(columns, logScaled[i], data.get(i).value());
                Backend chosen = named == null ? Backends.forSize(runs.size()) : Backends.named(named);
                KrigingModel model = choices.get()
                        .backend(chosen.withThreads(coresOfThisTask()))
                        .fit(runs);
                try {
                    return new String[] {chosen.name(), Shipment.pack(model)};
                } finally {
                    model.release();
                }
            });
        } finally {
            data.forEach(Broadcast::unpersist);
        }
    }

    /** The named backend, unless only the executors can load it. */
    private Optional<Backend> onTheDriver() {
        try {
            return Optional.ofNullable(backend).map(Backends::named);
        } catch (BackendUnavailableException e) {
            Log.once("on the driver, " + e.getMessage() + "; the models are loaded onto the built-in choice");
            return Optional.empty();
        }
    }

    /** The fractional successor of {@code cpus} is missing from earlier releases of Spark 4. */
    @SuppressWarnings("deprecation")
    private static int coresOfThisTask() {
        return Math.max(1, TaskContext.get().cpus());
    }
}
