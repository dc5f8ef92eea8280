package org.stokrig.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.stokrig.internal.fitting.Fitter;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.dense.DenseLikelihood;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.model.Trend;

/**
 * The fitted likelihood against a search that uses no gradient and no start: a grid, refined around its best points.
 */
@Tag("slow")
class OptimiserTest {
    private static final int PROBLEMS = 240;
    private static final double CLOSE = 0.01;
    private static final int REFINED_POINTS = 3;
    private static final int HALVINGS = 8;
    private static final Backend BACKEND = Backends.named("simd").withThreads(1);

    @Test
    void ninetyNinePercentOfFitsReachTheGridsBest() {
        List<Double> shortfalls = Parallel.map(2, PROBLEMS, OptimiserTest::shortfall);
        Map<Integer, Double> misses = new TreeMap<>();
        IntStream.range(0, PROBLEMS)
                .filter(i -> !(shortfalls.get(i) <= CLOSE))
                .forEach(i -> misses.put(i, shortfalls.get(i)));
        System.out.println("optimiser: " + (PROBLEMS - misses.size()) + " of " + PROBLEMS + " reach the grid's best");
        assertThat(misses).as("shortfall by seed").hasSizeLessThanOrEqualTo(PROBLEMS / 100);
        assertThat(shortfalls.stream().filter(shortfall -> shortfall < -CLOSE))
                .as("problems where the grid is too coarse to be a rival")
                .hasSizeLessThanOrEqualTo(PROBLEMS / 20);
    }

    /**
     * Every fifth problem has a φ for each of two covariates, and every 41st is large enough to start on a subsample.
     */
    private static double shortfall(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean large = seed % 41 == 1;
        boolean separate = seed % 5 == 0 && !large;
        KernelFamily family = Settings.AUTO.get(seed % 4);
        Observations runs = runs(random, large ? 210 : random.nextInt(8, 41), separate ? 2 : random.nextInt(1, 4));
        Settings settings = Settings.defaults(family).withNoise(Noise.SAMPLE).withForm(Form.RADIAL);
        double fitted = Fitter.fit(separate ? settings : settings.asIsotropic(), runs, BACKEND)
                .logLikelihood();

        Sample sample = Sample.of(
                runs,
                IntStream.range(0, runs.size()).mapToDouble(runs::variance).toArray());
        double power = family.equals(KernelFamily.SQUARED_EXPONENTIAL) ? 2 : 1;
        try (Likelihood likelihood = new DenseLikelihood(sample, Trend.CONSTANT, BACKEND)) {
            // The unit cube stands for τ² from 1e-5 to 1e5, and for inverse length scales from 1e-2 to 1e3.
            ToDoubleFunction<double[]> height = u -> {
                double[] phi = Arrays.stream(u, 1, u.length)
                        .map(v -> Math.pow(10, power * (5 * v - 2)))
                        .toArray();
                return likelihood.value(Kernel.stationary(family, Form.RADIAL, Math.pow(10, 10 * u[0] - 5), phi), 1);
            };
            return gridMaximum(height, separate ? 3 : 2, separate ? 8 : 16) - fitted;
        }
    }

    /**
     * A slow wave and a fast one, so that the likelihood often has a maximum for each, under noise from faint to loud.
     */
    private static Observations runs(SplittableRandom random, int m, int dimension) {
        double[] slow = random.doubles(dimension, 0.5, 6).toArray();
        double[] fast = random.doubles(dimension, 8, 40).toArray();
        double ripple = random.nextBoolean() ? 0 : random.nextDouble();
        double noise = Math.pow(10, random.nextDouble(-4, 0.5));
        Observations.Builder builder = Observations.builder(
                IntStream.range(0, dimension).mapToObj(j -> "x" + j).toArray(String[]::new));
        for (int i = 0; i < m; i++) {
            double[] x = random.doubles(dimension).toArray();
            double variance = noise * random.nextDouble(0.3, 3);
            double mean = Math.sin(GramSchmidt.dot(slow, x)) + ripple * Math.cos(GramSchmidt.dot(fast, x));
            builder.addSummary(x, mean + Math.sqrt(variance / 4) * random.nextGaussian(), variance, 4);
        }
        return builder.build();
    }

    private record Node(double[] at, double height) {}

    private static double gridMaximum(ToDoubleFunction<double[]> height, int axes, int reach) {
        double[] centre = new double[axes];
        Arrays.fill(centre, 0.5);
        double best = Double.NEGATIVE_INFINITY;
        for (Node node : grid(height, centre, 0.5 / reach, reach).subList(0, REFINED_POINTS)) {
            Node top = node;
            for (int halving = 1; halving <= HALVINGS; halving++) {
                top = grid(height, top.at(), Math.scalb(0.5 / reach, -halving), 2)
                        .get(0);
            }
            best = Math.max(best, top.height());
        }
        return best;
    }

    /** The nodes within {@code reach} steps of the centre, highest first. */
    private static List<Node> grid(ToDoubleFunction<double[]> height, double[] centre, double step, int reach) {
        int side = 2 * reach + 1;
        List<Node> nodes = new ArrayList<>();
        for (int index = 0; index < Math.pow(side, centre.length); index++) {
            double[] at = centre.clone();
            for (int axis = 0, rest = index; axis < at.length; axis++, rest /= side) {
                at[axis] = Math.max(0, Math.min(1, at[axis] + step * (rest % side - reach)));
            }
            nodes.add(new Node(at, height.applyAsDouble(at)));
        }
        nodes.sort(Comparator.comparingDouble(Node::height).reversed());
        return nodes;
    }
}
