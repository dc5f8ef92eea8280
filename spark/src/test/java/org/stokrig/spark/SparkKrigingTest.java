package org.stokrig.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Experiment;
import org.stokrig.decision.Goal;
import org.stokrig.decision.Target;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.theory.CovariateLaw;

class SparkKrigingTest {
    private static final List<String> DESIGNS = List.of("slow", "quick");
    private static final List<String> COVARIATES = List.of("load");
    private static final SparkKriging.RemoteSimulator SIMULATOR =
            (design, x, random) -> Math.sin(design.length() * x[0]) + random.nextDouble();

    private static JavaSparkContext context;

    @BeforeAll
    static void start() {
        context = new JavaSparkContext(SparkKriging.configure(new SparkConf())
                .setMaster("local[2]")
                .setAppName("test")
                .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.maxResultSize", "8m")
                .set("spark.rpc.message.maxSize", "1")
                .set("spark.ui.enabled", "false"));
    }

    @AfterAll
    static void stop() {
        context.close();
    }

    @Test
    void theRunsAndModelsAreThoseOfALocalExperiment() {
        SparkKriging.RemoteKriging choices =
                () -> Kriging.with(KernelFamily.MATERN_32).noise(Noise.POOLED);
        Experiment.Result local = Experiment.of(SIMULATOR, DESIGNS, COVARIATES, CovariateLaw.uniform(0, 2))
                .kriging(choices.get())
                .firstPoints(23)
                .replications(3)
                .seed(5)
                .run(Target.maxImse(100), 2 * 23 * 3);
        Observations expected = local.designs().models().get("quick").observations();
        double[][] points = new double[expected.size()][];
        Arrays.setAll(points, expected::point);

        SparkKriging cluster = SparkKriging.on(context).seed(5).backend("ejml");
        Map<String, Observations> runs = cluster.replicate(SIMULATOR, DESIGNS, COVARIATES, points, 3);
        assertThat(Shipment.pack(runs.get("quick"))).isDeepEqualTo(Shipment.pack(expected));

        SparkKriging.Fit fit = cluster.fit(choices, runs);
        assertThat(fit.backends()).containsExactly(Map.entry("slow", "ejml"), Map.entry("quick", "ejml"));
        // The search ends within 1e-4 of the peak, and the variances may have changed in their last bit.
        local.designs()
                .models()
                .forEach((name, model) -> assertThat(
                                Math.exp(fit.designs().models().get(name).logLikelihood() - model.logLikelihood()))
                        .isCloseTo(1, withinPercentage(0.01)));
    }

    @Test
    void anAdaptiveExperimentOnTheClusterMakesTheRunsOfALocalOne() {
        List<Experiment.Result> results = Stream.of(
                        SIMULATOR, SparkKriging.on(context).distribute(SIMULATOR))
                .map(simulator -> Experiment.of(simulator, DESIGNS, COVARIATES, CovariateLaw.uniform(0, 2))
                        .firstPoints(5)
                        .replications(2)
                        .adaptive(10)
                        .run(Target.ipfs(1e-9, Goal.minimize(0)), 40))
                .toList();
        assertThat(results.get(1).runs()).isEqualTo(40);
        for (String design : DESIGNS) {
            assertThat(Shipment.pack(
                            results.get(1).designs().models().get(design).observations()))
                    .isDeepEqualTo(Shipment.pack(
                            results.get(0).designs().models().get(design).observations()));
        }
    }

    @Test
    void aPointThatIsListedTwiceGetsNewRuns() {
        SparkKriging cluster = SparkKriging.on(context);
        Observations twice = cluster.replicate(SIMULATOR, DESIGNS, COVARIATES, new double[][] {{0.0}, {-0.0}}, 1)
                .get("slow");
        Observations once = cluster.replicate(SIMULATOR, DESIGNS, COVARIATES, new double[][] {{0}}, 2)
                .get("slow");
        assertThat(Shipment.pack(twice)).isDeepEqualTo(Shipment.pack(once));
    }

    @Test
    void theModelsKeepTheNamedBackendAndTheLogScale() {
        Observations runs = Observations.builder("load")
                .logScale("load")
                .add(1, 2, 3)
                .add(10, 4, 6)
                .add(100, 5, 9)
                .build();
        KrigingModel model = SparkKriging.on(context)
                .backend("openblas")
                .fit(() -> Kriging.with(KernelFamily.MATERN_32).noise(Noise.POOLED), Map.of("only", runs))
                .designs()
                .models()
                .get("only");
        assertThat(model.backend().name()).isEqualTo("openblas");
        assertThat(model.observations().logScaled()).containsExactly("load");
    }

    /** The context allows 1 MB in a task and 8 MB of results. */
    @Test
    void dataAndResultsMayExceedSparksLimits() {
        Observations.Builder builder = Observations.builder("load");
        for (int i = 1; i <= 30_000; i++) {
            builder.addSummary(new double[] {Math.sqrt(i)}, Math.sin(i), 1 + Math.cos(i) / 2, 3);
        }
        Observations runs = builder.build();
        Map<String, Observations> designs =
                IntStream.range(0, 5).boxed().collect(Collectors.toMap(i -> "d" + i, i -> runs));
        SparkKriging cluster = SparkKriging.on(context);

        DesignSet models = cluster.fit(
                        () -> Kriging.with(KernelFamily.EXPONENTIAL)
                                .noise(Noise.SAMPLE)
                                .fixTau2(1)
                                .fixPhi(1),
                        designs)
                .designs();

        long bytes = Shipment.pack(models.models().get("d0")).length();
        assertThat(bytes).isLessThan(Shipment.mostBytesOfModel(runs));
        assertThat(bytes * models.models().size()).isGreaterThan(8L << 20);
        assertThat(Tasks.responses(context, 1_100_000, i -> i))
                .hasSize(1_100_000)
                .isSorted();
    }

    @Test
    void singleRunsSurviveTheJourney() {
        Observations runs = Observations.builder("load").add(1, 2).add(3, 4, 6).build();
        double[][] lines = Shipment.pack(Shipment.unpack(new String[] {"load"}, new String[0], Shipment.pack(runs)));
        assertThat(Arrays.deepToString(lines)).isEqualTo("[[1.0, 2.0, NaN, 1.0], [3.0, 5.0, 2.0, 2.0]]");
    }

    @Test
    void aRunWithoutANumberIsNamed() {
        assertThatThrownBy(() -> SparkKriging.on(context)
                        .replicate(
                                (design, x, random) -> Double.NaN,
                                List.of("slow"),
                                COVARIATES,
                                new double[][] {{7}},
                                1))
                .cause()
                .hasMessageContaining("design 'slow' at [7.0]");
    }

    @Test
    void badArgumentsAreRefusedOnTheDriver() {
        SparkKriging cluster = SparkKriging.on(context);
        double[][] point = {{1}};
        assertThatIllegalArgumentException().isThrownBy(() -> cluster.backend("mkl"));
        assertThatIllegalArgumentException().isThrownBy(() -> cluster.fit(Kriging::withBestKernel, Map.of()));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> cluster.replicate(SIMULATOR, DESIGNS, COVARIATES, point, 0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> cluster.replicate(SIMULATOR, List.of("a", "a"), COVARIATES, point, 1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> cluster.replicate(SIMULATOR, DESIGNS, List.of("a", "b"), point, 1));
    }

    @Test
    void executorsGetTheVectorApiAndKeepTheirOwnOptions() {
        SparkConf own = new SparkConf(false)
                .set("spark.executor.extraJavaOptions", "-Dmine=1")
                .set("spark.executor.cores", "3");
        assertThat(SparkKriging.configure(own).get("spark.executor.extraJavaOptions"))
                .startsWith("--add-modules=jdk.incubator.vector ")
                .contains("-XX:CompileCommand=dontinline", "-XX:ActiveProcessorCount=3")
                .endsWith(" -Dmine=1");
    }
}
