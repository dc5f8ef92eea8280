package org.stokrig.internal.verification.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.junit.jupiter.api.Test;
import org.stokrig.decision.Assessment;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Goal;
import org.stokrig.internal.numeric.Seeds;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Kriging;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.theory.CovariateLaw;

/** On paths of the model's own process, what assess says must be what happens. */
class SamplePathTest {
    private static final Kernel KERNEL = Kernel.stationary(KernelFamily.MATERN_52, Form.RADIAL, 1, 2, 3);
    private static final CovariateLaw LAW = CovariateLaw.uniform(0, 1).repeated(2);
    private static final Goal GOAL = Goal.minimize(0.05);
    private static final int DESIGNS = 3;
    private static final int POINTS = 30;
    private static final int REPLICATIONS = 5;
    private static final int CHECK_POINTS = 40;
    private static final int REPEATS = 1000;

    /** Each figure of the repeats, as the runs at one point, so that its mean and variance come with it. */
    private record Figures(Observations.Builder builder) {
        static final int IMSE = 0;
        static final int SQUARED_ERROR = 1;
        static final int IMSE_GAP = 2;
        static final int IPFS = 3;
        static final int FALSE_RATE = 4;
        static final int IPFS_GAP = 5;

        void add(double imse, double squaredError, double ipfs, double falseRate) {
            double[] values = {imse, squaredError, imse - squaredError, ipfs, falseRate, ipfs - falseRate};
            IntStream.range(0, values.length).forEach(i -> builder.add(i, values[i]));
        }

        double mean(int figure) {
            return builder.build().mean(figure);
        }

        double error(int figure) {
            return Math.sqrt(builder.build().variance(figure) / builder.build().count(figure));
        }
    }

    @Test
    void imseIsTheTrueSquaredErrorAndIpfsBoundsTheFalseSelections() {
        Figures figures = repeat(REPEATS, 1);
        System.out.printf(
                "sample paths: IMSE %.5f, squared error %.5f, gap's standard error %.5f; IPFS %.4f, false selections %.4f,"
                        + " gap's standard error %.4f%n",
                figures.mean(Figures.IMSE),
                figures.mean(Figures.SQUARED_ERROR),
                figures.error(Figures.IMSE_GAP),
                figures.mean(Figures.IPFS),
                figures.mean(Figures.FALSE_RATE),
                figures.error(Figures.IPFS_GAP));
        assertThat(figures.mean(Figures.IMSE_GAP)).isCloseTo(0, within(4 * figures.error(Figures.IMSE_GAP)));
        assertThat(figures.mean(Figures.IPFS_GAP)).isGreaterThan(-4 * figures.error(Figures.IPFS_GAP));
        // A union of k − 1 events is at least as likely as their mean.
        assertThat(figures.mean(Figures.IPFS)).isLessThan((DESIGNS - 1) * figures.mean(Figures.FALSE_RATE));
    }

    @Test
    void bothChecksFailIfTheModelsUnderrateTheNoise() {
        Figures figures = repeat(REPEATS / 4, 0.25);
        assertThat(figures.mean(Figures.IMSE_GAP)).isLessThan(-4 * figures.error(Figures.IMSE_GAP));
        assertThat(figures.mean(Figures.IPFS_GAP)).isLessThan(-4 * figures.error(Figures.IPFS_GAP));
    }

    private static Figures repeat(int repeats, double claimedNoise) {
        Figures figures = new Figures(Observations.builder("figure"));
        IntStream.range(0, repeats).forEach(seed -> trial(seed, claimedNoise, figures));
        return figures;
    }

    private static void trial(int seed, double claimedNoise, Figures figures) {
        Random random = new Random(Seeds.split(seed, "paths"));
        double[][] x = LAW.sample(POINTS + CHECK_POINTS, seed);
        DMatrixRMaj paths = paths(x, random);
        Map<String, Observations> runs = new LinkedHashMap<>();
        for (int design = 0; design < DESIGNS; design++) {
            Observations.Builder builder = Observations.builder("a", "b");
            for (int i = 0; i < POINTS; i++) {
                double variance = 0.2 + x[i][0];
                double mean = paths.get(i, design) + Math.sqrt(variance / REPLICATIONS) * random.nextGaussian();
                builder.addSummary(x[i], mean, claimedNoise * variance, REPLICATIONS);
            }
            runs.put(Integer.toString(design), builder.build());
        }
        DesignSet designs =
                DesignSet.of(Kriging.with(KERNEL).noise(Noise.SAMPLE).fit(runs));
        Assessment assessment = designs.over(LAW).testPoints(200).seed(seed).assess(GOAL);
        double squares = 0;
        double mistakes = 0;
        for (int i = POINTS; i < x.length; i++) {
            double least = Double.POSITIVE_INFINITY;
            for (int design = 0; design < DESIGNS; design++) {
                squares +=
                        Math.pow(designs.models().get("" + design).predict(x[i]).mean() - paths.get(i, design), 2);
                least = Math.min(least, paths.get(i, design));
            }
            int selected = Integer.parseInt(designs.select(x[i], GOAL).design());
            mistakes += paths.get(i, selected) - least >= GOAL.delta() ? 1 : 0;
        }
        double imse = assessment.designs().values().stream()
                .mapToDouble(design -> design.imse().value())
                .average()
                .orElseThrow();
        figures.add(imse, squares / (DESIGNS * CHECK_POINTS), assessment.ipfs().value(), mistakes / CHECK_POINTS);
    }

    /** One column for each design, around a level that the models are not told. */
    private static DMatrixRMaj paths(double[][] x, Random random) {
        DMatrixRMaj covariance = new DMatrixRMaj(x.length, x.length);
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j <= i; j++) {
                double entry = KERNEL.covariance(x[i], x[j]) + (i == j ? 1e-10 : 0);
                covariance.set(i, j, entry);
                covariance.set(j, i, entry);
            }
        }
        var cholesky = new CholeskyDecompositionInner_DDRM(true);
        assertThat(cholesky.decompose(covariance)).isTrue();
        DMatrixRMaj normals = new DMatrixRMaj(x.length, DESIGNS);
        Arrays.setAll(normals.data, i -> random.nextGaussian());
        DMatrixRMaj paths = CommonOps_DDRM.mult(cholesky.getT(null), normals, null);
        CommonOps_DDRM.add(paths, 7);
        return paths;
    }
}
