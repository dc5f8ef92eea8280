package org.stokrig.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.numeric.Seeds;
import org.stokrig.io.ModelFile;

/** The default fit on seeded small tables of every awkward kind. Each must give finite answers, which a file keeps. */
class AwkwardDataTest {
    private static final int TABLES = Integer.getInteger("awkward.tables", 400);
    private static final double[] SCALES = {1, 1, 1, -1, 1e-40, 1e40};
    private static final double[] OFFSETS = {0, 0, 0, 1, -1e9};

    @TempDir
    Path folder;

    private static double response(int kind, double[] x, Random random) {
        return switch (kind) {
            case 0 -> 3;
            case 1 -> x[0];
            case 2 -> random.nextDouble() < x[0] ? 1 : 0;
            case 3 -> Math.max(0, random.nextGaussian() + 4 * x[0] - 3);
            case 4 -> Math.exp(25 * x[0] + 2 * random.nextGaussian());
            case 5 -> random.nextInt(12) == 0 ? 1e9 : random.nextGaussian();
            case 6 -> x[0] < 0.5 ? 0 : 1 + 1e-9 * random.nextGaussian();
            case 7 -> Math.max(-1, Math.min(1, 8 * x[0] - 4 + random.nextGaussian()));
            case 8 -> Math.floor(3 * x[0]);
            default -> Math.sin(6 * x[0]) + random.nextGaussian();
        };
    }

    /** The kind of table depends on {@code seed}, and its values on {@code random}. */
    private static Observations table(long seed, int points, Random random) {
        Random kinds = new Random(Seeds.split(seed, "kind"));
        int dimension = 1 + kinds.nextInt(3);
        int kind = kinds.nextInt(10);
        double scale = SCALES[kinds.nextInt(SCALES.length)];
        double offset = OFFSETS[kinds.nextInt(OFFSETS.length)];
        int mostRuns = 1 + kinds.nextInt(3) * 4;
        boolean mixed = kinds.nextBoolean();
        boolean onGrid = kinds.nextBoolean();
        Observations.Builder builder = SolverData.builder(dimension);
        for (int i = 0; i < points; i++) {
            double[] x = random.doubles(dimension)
                    .map(u -> onGrid ? Math.floor(5 * u) / 4 : u)
                    .toArray();
            for (int run = mixed ? 1 + random.nextInt(mostRuns) : mostRuns; run > 0; run--) {
                builder.add(x, scale * (offset + response(kind, x, random)));
            }
        }
        return builder.build();
    }

    private static List<Interval> finiteAnswers(KrigingModel model) {
        int dimension = model.observations().covariates().size();
        double[][] points = Stream.concat(
                        Stream.of(
                                model.observations().point(0),
                                DoubleStream.generate(() -> 1e6)
                                        .limit(dimension)
                                        .toArray()),
                        Arrays.stream(SolverData.points(3, dimension, 1)))
                .toArray(double[][]::new);
        assertThat(model.logLikelihood()).isFinite();
        List<Interval> intervals = model.intervals(points, 0.95);
        for (int i = 0; i < points.length; i++) {
            Interval found = intervals.get(i);
            assertThat(found.lower()).isFinite().isLessThanOrEqualTo(found.mean());
            assertThat(found.upper()).isFinite().isGreaterThanOrEqualTo(found.mean());
            assertThat(found.mse()).isNotNegative();
            assertThat(found.totalMse()).isFinite().isGreaterThanOrEqualTo(found.mse());
            assertThat(model.noiseVariance(points[i])).isFinite().isNotNegative();
        }
        return intervals;
    }

    private void fitUpdateAndStore(long seed) {
        Random random = new Random(Seeds.split(seed, "values"));
        KrigingModel model = LinkTest.DEFAULT
                .link(seed % 5 == 0 ? Link.LOG : Link.AUTO)
                .fit(table(seed, 2 + random.nextInt(9), random));
        finiteAnswers(model);
        KrigingModel updated = model.update(table(seed, 1 + random.nextInt(3), random));
        finiteAnswers(updated);
        Path file = folder.resolve("model.json");
        ModelFile.write(DesignSet.of(Map.of("a", model)), file);
        assertThat(finiteAnswers(ModelFile.read(file, model.backend()).models().get("a")))
                .isEqualTo(finiteAnswers(model));
    }

    @Test
    void everyAnswerIsFinite() {
        List<String> failures = new ArrayList<>();
        for (long seed = 0; seed < TABLES; seed++) {
            try {
                fitUpdateAndStore(seed);
            } catch (RuntimeException | AssertionError e) {
                failures.add("seed " + seed + ": " + e.toString().replace('\n', ' ') + " at "
                        + Arrays.stream(e.getStackTrace())
                                .filter(frame -> frame.getClassName().startsWith("org.stokrig"))
                                .limit(2)
                                .toList());
            }
        }
        assertThat(failures).isEmpty();
    }
}
