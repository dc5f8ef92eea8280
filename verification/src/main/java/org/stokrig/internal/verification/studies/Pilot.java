package org.stokrig.internal.verification.studies;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.simple.RandomSource;
import org.stokrig.internal.numeric.Seeds;
import org.stokrig.internal.results.Protocol;
import org.stokrig.internal.verification.problems.Problem;
import org.stokrig.internal.verification.problems.Response;

/** Planning's pilot sample: points of the queue, with every design's runs at each. */
final class Pilot {
    static final int POINTS = 80;

    private static final int AUTHORS_SEED = 700;

    /** The authors draw their test points between the pilot's points and its runs. */
    private static final int AUTHORS_TEST_POINTS = 40_000;

    /** By law and n. Each takes millions of draws, and hundreds of cells share it. */
    private static final Map<List<Object>, Pilot> OF_AUTHORS = new ConcurrentHashMap<>();

    private final double[][] points;

    /** Gives the runs at the point with an index, as {@code [design][replication]}. */
    private final IntFunction<double[][]> runs;

    private Pilot(double[][] points, IntFunction<double[][]> runs) {
        this.points = points;
        this.runs = runs;
    }

    /** In the study of other pilots each macro replication has its own; in planning itself all share one. */
    static Pilot of(Cell cell) {
        Row row = cell.rows().get(0);
        long seed = Seeds.split(cell.seed(), "pilot/" + row.sampling());
        if (row.problem().equals(Experiment.OTHER_PILOTS)) {
            return drawn(row, Seeds.split(Seeds.split(seed, "other"), cell.macro()));
        }
        return cell.protocol() == Protocol.BEST
                ? drawn(row, seed)
                : OF_AUTHORS.computeIfAbsent(List.of(row.sampling(), row.n()), unused -> ofAuthors(row));
    }

    /** A point is simulated when it is first asked for. Not thread-safe. */
    private static Pilot drawn(Row row, long seed) {
        Problem problem = row.experiment().problem();
        double[][] points = problem.law(row.sampling()).sample(POINTS, seed);
        double[][][] runs = new double[POINTS][0][];
        return new Pilot(points, i -> {
            if (runs[i].length == 0) {
                runs[i] = new Runs(problem, row.n()).simulate(points[i], seed);
            }
            return runs[i];
        });
    }

    /**
     * One stream gives the points, by the law's quantiles, and then for each design and within it each point, the gaps
     * between arrivals of all its runs and then their service times.
     */
    private static Pilot ofAuthors(Row row) {
        Problem problem = row.experiment().problem();
        MersenneTwister random = new MersenneTwister(AUTHORS_SEED);
        double[][] points = new double[POINTS][];
        Arrays.setAll(points, i -> new double[] {problem.quantile(row.sampling(), random.nextDouble())});
        IntStream.range(0, AUTHORS_TEST_POINTS).forEach(skipped -> random.nextDouble());
        double[][][] runs = new double[POINTS][problem.designs().size()][row.n()];
        for (int design = 0; design < problem.designs().size(); design++) {
            for (int i = 0; i < POINTS; i++) {
                PrimitiveIterator.OfDouble gaps = exponentials(random, row.n());
                PrimitiveIterator.OfDouble services = exponentials(random, row.n());
                for (int run = 0; run < row.n(); run++) {
                    runs[i][design][run] =
                            Response.runQueue(design + 1, points[i][0], gaps::nextDouble, services::nextDouble);
                }
            }
        }
        return new Pilot(points, i -> runs[i]);
    }

    private static PrimitiveIterator.OfDouble exponentials(MersenneTwister random, int runs) {
        return Arrays.stream(DoubleStream.generate(() -> -Math.log(random.nextDouble()))
                        .limit((long) runs * Response.QUEUE_CUSTOMERS)
                        .toArray())
                .iterator();
    }

    /** Adds the runs at so many of the points, drawn without replacement. */
    void addTo(Runs sample, int count, long seed) {
        int[] order = IntStream.range(0, POINTS).toArray();
        ArraySampler.shuffle(RandomSource.SPLIT_MIX_64.create(seed), order);
        Arrays.stream(order, 0, count).forEach(i -> sample.add(points[i], runs.apply(i)));
    }

    double[] point(int index) {
        return points[index].clone();
    }

    double run(int point, int design, int replication) {
        return runs.apply(point)[design][replication];
    }
}
