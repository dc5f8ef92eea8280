package org.stokrig.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.model.Observations;

/**
 * Chooses runs one point at a time, each where it takes most off the {@link Regret} over the law, given those before
 * it. A fixed share explores instead: it fills the widest gap in any design's runs, whatever the models say.
 */
public final class Batch {
    /** The number of points of the law that a batch is chosen from. */
    public static final int LAW_POINTS = 512;

    private static final double EXPLORING_SHARE = 0.05;

    /** A batch is split into about this many steps at least, where it has the runs, and at most. */
    private static final int LEAST_STEPS = 8;

    private static final int MOST_STEPS = 1000;

    private static final Comparator<Prospect> LONELIER =
            Comparator.comparingDouble(Prospect::widestGap).thenComparingLong(prospect -> -prospect.runs());

    private final List<Prospect> prospects = new ArrayList<>();
    private final SeedBook seeds;

    /** The runs made, pending and chosen. */
    private final Map<Cell, Long> counts = new HashMap<>();

    private record Cell(int design, List<Double> point) {}

    /**
     * @param sample equally likely points of the law, in random order
     * @param sign 1 where the least mean is best, and −1 where the greatest is
     * @param delta the least loss that counts
     * @param seed that from which the points' seeds come
     */
    public Batch(
            List<FittedModel> models, double[][] sample, double sign, double delta, List<Runs> pending, long seed) {
        this.seeds = new SeedBook(seed);
        Map<List<Double>, Integer> draws = new LinkedHashMap<>();
        Arrays.stream(sample).forEach(x -> draws.merge(boxed(x), 1, Integer::sum));
        double[][] law = draws.keySet().stream()
                .map(point -> point.stream().mapToDouble(Double::doubleValue).toArray())
                .toArray(double[][]::new);
        List<Integer> times = List.copyOf(draws.values());
        Neighbourhoods space = new Neighbourhoods(models.get(0).observations(), law);
        Regret regret = new Regret(models, law, space, sign, delta);
        for (FittedModel model : models) {
            int design = prospects.size();
            Observations made = model.observations();
            IntStream.range(0, made.size()).forEach(i -> count(design, made.point(i), made.count(i)));
            List<Runs> own =
                    pending.stream().filter(runs -> runs.design() == design).toList();
            own.forEach(runs -> count(design, runs.x(), runs.count()));
            double[] masses = IntStream.range(0, law.length)
                    .mapToDouble(i -> model.lostPointNear(law[i]).isPresent() ? 0 : times.get(i))
                    .toArray();
            prospects.add(new Prospect(design, model, regret, space, law, masses, own));
        }
    }

    /** The next {@code size} runs, the most urgent first. Call it once. */
    public List<Runs> choose(int size) {
        Map<Cell, Runs> chosen = new LinkedHashMap<>();
        long before = prospects.stream().mapToLong(Prospect::runs).sum();
        // Counting on from the earlier runs lets batches of one explore too.
        double explored = Math.floor(EXPLORING_SHARE * (double) before);
        for (int done = 0; done < size; ) {
            List<Prospect> open = open();
            Prospect best = open.stream()
                    .max(Comparator.comparingDouble(Prospect::bestGain))
                    .orElseThrow();
            boolean exploring =
                    explored + 1 <= EXPLORING_SHARE * (double) (before + done + 1) || !(best.bestGain() > 0);
            Prospect prospect = exploring ? open.stream().max(LONELIER).orElseThrow() : best;
            int site = exploring ? prospect.loneliestSite() : prospect.bestSite();
            int wanted = prospect.replications(site, exploring ? 1 : size / LEAST_STEPS);
            int count = Math.min(size - done, Math.max(wanted, size / MOST_STEPS));
            double[] x = prospect.point(site);
            Cell cell = new Cell(prospect.design(), boxed(x));
            long earlier = counts.getOrDefault(cell, 0L);
            if (!seeds.isFree(x, earlier + count)) {
                prospect.close(site);
                continue;
            }
            chosen.merge(
                    cell,
                    new Runs(cell.design(), cell.point(), count, earlier),
                    (old, more) -> new Runs(old.design(), old.point(), old.count() + count, old.earlier()));
            count(cell.design(), x, count);
            prospect.add(site, count);
            explored += exploring ? count : 0;
            done += count;
        }
        return List.copyOf(chosen.values());
    }

    private List<Prospect> open() {
        List<Prospect> open = prospects.stream().filter(Prospect::isOpen).toList();
        if (open.isEmpty()) {
            throw new BadInputException(
                    "the law offers no point to run: each is nearest to one at which every run failed,"
                            + " or has no unused seeds. Give a wider law, or mend the simulator there");
        }
        return open;
    }

    private void count(int design, double[] x, long runs) {
        seeds.take(x, counts.merge(new Cell(design, boxed(x)), runs, Long::sum));
    }

    /** Adding zero turns −0.0 into 0.0, as Observations does. */
    private static List<Double> boxed(double[] x) {
        return Arrays.stream(x).mapToObj(value -> value + 0.0).toList();
    }
}
