package org.stokrig.cli.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stokrig.decision.RunRequest;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.numeric.Seeds;
import org.stokrig.internal.sampling.SeedBook;
import org.stokrig.theory.CovariateLaw;

/**
 * What is to be simulated, and how to begin.
 *
 * @param points the number of first points, m
 * @param replications the runs of each design at each of them, n
 */
public record Setup(
        List<String> designs, List<String> covariates, CovariateLaw law, int points, int replications, long seed) {
    /** Seeds that count up from a point's first stay below 2³¹ for this many runs. */
    private static final int MOST_RUNS_AT_A_POINT = 1 << 24;

    private static final int MOST_REDRAWS = 100;

    public long firstRuns() {
        return (long) designs.size() * points * replications;
    }

    /** Every design at a space-filling sample. A point that the sample has twice gets twice the runs. */
    public List<RunRequest> firstRequests() {
        SeedBook seeds = new SeedBook(seed);
        Map<List<Double>, Integer> counts = new LinkedHashMap<>();
        long redrawn = 0;
        for (double[] wanted : law.spread(points, Seeds.split(seed, "first points"))) {
            double[] x = wanted;
            for (int tries = 0; !seeds.isFree(x, counts.getOrDefault(boxed(x), 0) + (long) replications); tries++) {
                if (tries == MOST_REDRAWS) {
                    throw tooMany();
                }
                x = law.sample(1, Seeds.split(Seeds.split(seed, "redrawn"), redrawn++))[0];
            }
            int count = counts.merge(boxed(x), replications, Integer::sum);
            if (count > MOST_RUNS_AT_A_POINT) {
                throw tooMany();
            }
            seeds.take(x, count);
        }
        List<RunRequest> requests = new ArrayList<>();
        counts.forEach((point, count) -> {
            long first = Seeds.ofPoint(
                    seed, point.stream().mapToDouble(Double::doubleValue).toArray());
            designs.forEach(design -> requests.add(new RunRequest(design, point, count, first)));
        });
        return requests;
    }

    private BadInputException tooMany() {
        return new BadInputException("--m " + points + " with --n " + replications
                + " is too many runs for each to have its own seed below 2^31; ask for fewer");
    }

    static List<Double> boxed(double[] x) {
        return Arrays.stream(x).map(value -> value + 0.0).boxed().toList();
    }
}
