package org.stokrig.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.simple.RandomSource;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.numeric.LogScale;
import org.stokrig.internal.solver.Memory;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;
import org.stokrig.theory.CovariateLaw;

/**
 * One batch of the Adaptive MSE Procedure. The MSE does not depend on the responses, so each chosen point enters the
 * models as if it had been simulated. Where the noise is great the same spot would still win again, so the points also
 * keep apart: by half the spacing of an even grid of as many points, in at least one covariate.
 */
final class Suggester {
    private static final int BOX_CANDIDATES = 2048;
    private static final int DRAWS_PER_WHOLE_POINT = 10;
    private static final int MOST_ATOMS = 20_000;

    /** Candidates are drawn from a box that is this much wider and then clipped, since the MSE maxima on the faces. */
    private static final double MARGIN = 0.25;

    /** Stale candidates are brought up to date this many at a time, which a backend solves together. */
    private static final int REFRESHED = 48;

    private static final int STARTS = 3;
    private static final double LONGEST_STEP = 0.125;
    private static final double SHORTEST_STEP = 1e-4;

    private final List<KrigingModel> models;
    private final CovariateLaw law;
    private final double[] lower;
    private final double[] upper;
    private final LogScale scale;
    private final double[] widths;
    private final boolean continuous;
    private final int count;
    private final double[][] pool;
    private final List<double[]> chosen = new ArrayList<>();
    private final PriorityQueue<Candidate> queue =
            new PriorityQueue<>(Comparator.comparingDouble(Candidate::mse).reversed());

    /** The models that lost every run at some point. More runs there would only fail again. */
    private final List<FittedModel> failing;

    private double separation;

    /** The greatest MSE at a point, and whose it is, when {@code age} points had been chosen. It can only fall. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Candidate(double[] x, double mse, int design, int age) {}

    Suggester(List<KrigingModel> models, CovariateLaw law, int count, long seed) {
        this.models = new ArrayList<>(models);
        this.law = law;
        this.lower = law.lower();
        this.upper = law.upper();
        this.scale = LogScale.of(models.get(0).observations());
        this.widths = IntStream.range(0, lower.length)
                .mapToDouble(j -> scale.toModel(j, upper[j]) - scale.toModel(j, lower[j]))
                .toArray();
        this.count = count;
        this.failing = models.stream()
                .filter(FittedModel.class::isInstance)
                .map(FittedModel::of)
                .filter(model -> !model.state().caveats().lostPoints().isEmpty())
                .toList();
        long varying = IntStream.range(0, lower.length)
                .filter(j -> upper[j] > lower[j])
                .count();
        this.separation = Math.pow(count, -1.0 / Math.max(1, varying)) / 2;
        Memory.require(count, models.get(0).backend());
        double[][] atoms = law.atoms();
        this.continuous = atoms.length == 0;
        if (continuous) {
            // Whole numbers come many times, and a small grid must not lose a point by chance.
            int draws = IntStream.range(0, lower.length).anyMatch(law::isInteger) ? DRAWS_PER_WHOLE_POINT : 1;
            int size = BOX_CANDIDATES + 4 * count;
            Set<String> seen = new HashSet<>();
            this.pool = Arrays.stream(inBox(draws * size, new SplittableRandom(seed)))
                    .filter(x -> draws == 1 || seen.add(Arrays.toString(x)))
                    .limit(size)
                    .toArray(double[][]::new);
        } else {
            ArraySampler.shuffle(RandomSource.SPLIT_MIX_64.create(seed), atoms);
            this.pool = Arrays.copyOf(atoms, Math.min(atoms.length, Math.max(MOST_ATOMS, 4 * count)));
        }
        long distinct = Arrays.stream(pool)
                .filter(x -> !isWhereRunsFail(x))
                .map(Arrays::toString)
                .distinct()
                .count();
        if (distinct < count) {
            throw new BadInputException("the law offers only " + distinct + " distinct points"
                    + (failing.isEmpty() ? "" : " away from those where every run failed") + ", so " + count
                    + " cannot be suggested; ask for fewer, or give a wider law");
        }
    }

    double[][] suggest() {
        queue.addAll(evaluate(pool));
        while (chosen.size() < count) {
            List<Candidate> best = best();
            if (best.isEmpty()) {
                // A sample that is clustered leaves less room than a box.
                separation /= 2;
                queue.addAll(evaluate(pool));
            } else {
                queue.addAll(best);
                choose(best.stream()
                        .map(start -> continuous ? maximise(start) : start)
                        .max(Comparator.comparingDouble(Candidate::mse))
                        .orElseThrow()
                        .x());
            }
        }
        return chosen.toArray(double[][]::new);
    }

    private void choose(double[] x) {
        chosen.add(x);
        if (chosen.size() < count) {
            queue.removeIf(candidate -> !isApart(candidate.x(), x));
            models.replaceAll(model -> model.update(pending(model, x)));
        }
    }

    private static Observations pending(KrigingModel model, double[] x) {
        Observations runs = model.observations();
        return Observations.builder(runs.covariates().toArray(String[]::new))
                .addSummary(x, model.predict(x).mean(), model.noiseVariance(x), (int)
                        Math.round((double) runs.runs() / runs.size()))
                .build();
    }

    /** Takes the best candidates off the queue. One that is up to date beats all the stale ones behind it. */
    private List<Candidate> best() {
        List<Candidate> best = new ArrayList<>();
        while (best.size() < STARTS && !queue.isEmpty()) {
            if (queue.element().age() == chosen.size()) {
                best.add(queue.remove());
            } else {
                queue.addAll(evaluate(Stream.generate(() -> queue.remove().x())
                        .limit(Math.min(REFRESHED, queue.size()))
                        .toArray(double[][]::new)));
            }
        }
        return best;
    }

    /** The candidates at those points that keep their distance. */
    private List<Candidate> evaluate(double[][] points) {
        double[][] free = Arrays.stream(points).filter(this::isFree).toArray(double[][]::new);
        double[][] mses = Forecast.of(models, free).mses();
        List<Candidate> candidates = new ArrayList<>();
        for (int point = 0; point < free.length; point++) {
            int worst = 0;
            for (int design = 1; design < mses.length; design++) {
                worst = mses[design][point] > mses[worst][point] ? design : worst;
            }
            candidates.add(new Candidate(free[point], mses[worst][point], worst, chosen.size()));
        }
        return candidates;
    }

    /** A compass search on the MSE of the design that is worst at the start. */
    private Candidate maximise(Candidate start) {
        Candidate best = start;
        for (double step = LONGEST_STEP; step > SHORTEST_STEP; ) {
            Candidate before = best;
            for (int direction = 0; direction < 2 * lower.length; direction++) {
                int j = direction / 2;
                double[] x = best.x().clone();
                x[j] = move(j, x[j], direction % 2 == 0 ? step : -step);
                double mse = x[j] != best.x()[j] && isFree(x)
                        ? models.get(start.design())
                                .interval(x, FittedModel.USUAL_LEVEL)
                                .totalMse()
                        : 0;
                if (mse > best.mse()) {
                    best = new Candidate(x, mse, start.design(), start.age());
                }
            }
            step /= best.mse() > before.mse() ? 1 : 2;
        }
        return best;
    }

    private boolean isFree(double[] x) {
        return chosen.stream().allMatch(other -> isApart(x, other)) && !isWhereRunsFail(x);
    }

    private boolean isWhereRunsFail(double[] x) {
        return failing.stream().anyMatch(model -> model.lostPointNear(x).isPresent());
    }

    private boolean isApart(double[] a, double[] b) {
        for (int j = 0; j < a.length; j++) {
            if (Math.abs(scale.toModel(j, a[j]) - scale.toModel(j, b[j])) > separation * widths[j]) {
                return true;
            }
        }
        return false;
    }

    private double[][] inBox(int size, RandomGenerator random) {
        double[][] points = new double[size][lower.length];
        for (int i = 0; i < size; i++) {
            double margin = i % 2 == 0 ? MARGIN : 0;
            Arrays.setAll(points[i], j -> move(j, lower[j], random.nextDouble(-margin, 1 + margin)));
        }
        return points;
    }

    /** Moves by a share of the box's width on the model's scale, and stays among the values that the law has. */
    private double move(int covariate, double from, double share) {
        double value = scale.toUser(covariate, scale.toModel(covariate, from) + share * widths[covariate]);
        return Math.max(
                lower[covariate],
                Math.min(upper[covariate], law.isInteger(covariate) ? Math.rint(value) + 0.0 : value));
    }
}
