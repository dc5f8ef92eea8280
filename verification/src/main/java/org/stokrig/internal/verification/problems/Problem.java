package org.stokrig.internal.verification.problems;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.stokrig.decision.Goal;
import org.stokrig.decision.Simulator;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.Seeds;
import org.stokrig.model.Observations;
import org.stokrig.theory.CovariateLaw;

/**
 * A test problem: ten designs, named 1 to 10, of which the one with the least mean is best.
 *
 * @param low with {@code high}, the range of every covariate
 * @param delta the indifference zone
 * @param truncatedDeviation the standard deviation of the normal law that is truncated to the range
 * @param normalDeviation that of the normal law that is not; NaN if the covariates cannot leave the range
 */
public record Problem(
        String name,
        Response response,
        int dimension,
        double low,
        double high,
        double delta,
        double truncatedDeviation,
        double normalDeviation)
        implements Simulator {

    /** The paper's five. For dejong3 its text gives δ = 0.1, but its figure shows 0.2. */
    public static final List<Problem> ALL = List.of(
            new Problem("dejong1", Response.DE_JONG, 1, 1, 10, 0.05, 7, Math.sqrt(3)),
            new Problem("dejong3", Response.DE_JONG, 3, 1, 4, 0.2, 3, 1),
            new Problem("griewank1", Response.GRIEWANK, 1, 1, 10, 0.1, 7, Math.sqrt(3)),
            new Problem("griewank10", Response.GRIEWANK, 10, 1, 4, 0.2, 3, 1),
            new Problem("queue", Response.QUEUE, 1, 0.5, 4.5, 0.01, 3, Double.NaN));

    private static final List<String> DESIGNS =
            IntStream.rangeClosed(1, 10).mapToObj(Integer::toString).toList();

    public static Problem named(String name) {
        return ALL.stream()
                .filter(problem -> problem.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("unknown problem '" + name + "'; the problems are "
                        + ALL.stream().map(Problem::name).collect(Collectors.joining(", "))));
    }

    public List<String> designs() {
        return DESIGNS;
    }

    /** x1, x2 and so on. */
    public List<String> covariates() {
        return IntStream.rangeClosed(1, dimension).mapToObj(j -> "x" + j).toList();
    }

    public Goal goal() {
        return Goal.minimize(delta);
    }

    /** Both normal laws are centred on the range. */
    public CovariateLaw law(Sampling sampling) {
        if (sampling == Sampling.NORMAL && Double.isNaN(normalDeviation)) {
            throw new BadInputException("the covariates of " + name + " must stay in their range, so it has no"
                    + " normal sampling; use uniform or truncated-normal");
        }
        double centre = (low + high) / 2;
        CovariateLaw one =
                switch (sampling) {
                    case UNIFORM -> CovariateLaw.uniform(low, high);
                    case TRUNCATED_NORMAL -> CovariateLaw.truncatedNormal(centre, truncatedDeviation, low, high);
                    case NORMAL -> CovariateLaw.normal(centre, normalDeviation);
                };
        return one.repeated(dimension);
    }

    /** The inverse distribution function of one covariate under {@link #law}. */
    public double quantile(Sampling sampling, double probability) {
        double centre = (low + high) / 2;
        ContinuousDistribution one =
                switch (sampling) {
                    case UNIFORM -> UniformContinuousDistribution.of(low, high);
                    case TRUNCATED_NORMAL -> TruncatedNormalDistribution.of(centre, truncatedDeviation, low, high);
                    case NORMAL -> NormalDistribution.of(centre, normalDeviation);
                };
        return one.inverseCumulativeProbability(probability);
    }

    /** The true mean response. */
    public double truth(String design, double... x) {
        return response.mean(number(design, x), x);
    }

    @Override
    public double run(String design, double[] x, RandomGenerator random) {
        return response.run(number(design, x), x, random);
    }

    /** Independent runs of one design, as {@code [point][replication]}. A point that recurs gets new runs. */
    public double[][] replicate(String design, double[][] points, int replications, long seed) {
        double[][] runs = new double[points.length][replications];
        for (int i = 0; i < points.length; i++) {
            double[] x = points[i];
            long own = Seeds.split(seed, i);
            Arrays.setAll(runs[i], replication -> run(design, x, Seeds.ofRun(own, design, x, replication)));
        }
        return runs;
    }

    /** The runs of {@link #replicate} for every design, ready to be fitted. */
    public Map<String, Observations> observe(double[][] points, int replications, long seed) {
        Map<String, Observations> designs = new LinkedHashMap<>();
        for (String design : DESIGNS) {
            Observations.Builder builder = Observations.builder(covariates().toArray(String[]::new));
            double[][] runs = replicate(design, points, replications, seed);
            IntStream.range(0, points.length).forEach(i -> builder.add(points[i], runs[i]));
            designs.put(design, builder.build());
        }
        return designs;
    }

    private int number(String design, double[] x) {
        Coordinates.requirePoint(dimension, x);
        int index = DESIGNS.indexOf(design);
        if (index < 0) {
            throw new BadInputException(name + " has the designs 1 to 10, but not '" + design + "'");
        }
        return index + 1;
    }
}
