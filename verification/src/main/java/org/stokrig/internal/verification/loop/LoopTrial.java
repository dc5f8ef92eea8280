package org.stokrig.internal.verification.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Goal;
import org.stokrig.decision.Selection;
import org.stokrig.internal.numeric.Seeds;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;

/** One repeat of one policy on one problem. Every run has noise of its own, so no policy gains from common seeds. */
final class LoopTrial {
    private static final int TEST_POINTS = 1000;

    private final LoopProblem problem;
    private final Kriging kriging;
    private final long seed;
    private final Goal goal;
    private final RandomGenerator random;
    private final double[][] testPoints;
    private final List<Observations.Builder> made = new ArrayList<>();
    private final Map<String, KrigingModel> models = new LinkedHashMap<>();
    private final Set<Integer> stale = new TreeSet<>();
    private int runs;

    /** The selections after so many runs: the IPFS that the models claim, and the truth. */
    record Outcome(int runs, double ipfs, double right, double regret, double falseShare) {}

    /** Makes the first runs, which are the same for the same seed. */
    LoopTrial(LoopProblem problem, Kriging kriging, long seed) {
        this.problem = problem;
        this.kriging = kriging;
        this.seed = seed;
        this.goal = Goal.minimize(problem.delta);
        this.random = new SplittableRandom(Seeds.split(seed, "runs"));
        this.testPoints = problem.law().sample(TEST_POINTS, Seeds.split(seed, "truth"));
        String[] covariates = IntStream.range(0, problem.law().dimension())
                .mapToObj(j -> "x" + j)
                .toArray(String[]::new);
        IntStream.range(0, problem.designs).forEach(design -> made.add(Observations.builder(covariates)));
        sampleAtRandomUpTo(problem.designs * problem.firstPoints * problem.replications);
    }

    int runs() {
        return runs;
    }

    /** The designs take turns, each at a new point of the law. */
    void sampleAtRandomUpTo(int total) {
        while (runs < total) {
            double[] x = problem.law().sample(1, random.nextLong())[0];
            simulate(runs / problem.replications % problem.designs, x, Math.min(problem.replications, total - runs));
        }
    }

    void runNext(int count) {
        fitted().over(problem.law())
                .seed(seed)
                .next(count, goal, List.of())
                .forEach(request -> simulate(Integer.parseInt(request.design()), request.x(), request.replications()));
    }

    Outcome judge() {
        List<Selection> selections = fitted().select(testPoints, goal);
        double[] regrets = new double[TEST_POINTS];
        Arrays.setAll(regrets, i -> regret(Integer.parseInt(selections.get(i).design()), testPoints[i]));
        return new Outcome(
                runs,
                selections.stream().mapToDouble(at -> Math.min(1, at.apfs())).sum() / TEST_POINTS,
                (double) Arrays.stream(regrets).filter(regret -> regret == 0).count() / TEST_POINTS,
                Arrays.stream(regrets).sum() / TEST_POINTS,
                (double) Arrays.stream(regrets)
                                .filter(regret -> regret >= problem.delta)
                                .count()
                        / TEST_POINTS);
    }

    private double regret(int selected, double[] x) {
        return problem.mean(selected, x)
                - IntStream.range(0, problem.designs)
                        .mapToDouble(design -> problem.mean(design, x))
                        .min()
                        .orElseThrow();
    }

    private void simulate(int design, double[] x, int replications) {
        double[] responses = new double[replications];
        Arrays.setAll(responses, i -> problem.run(design, x, random));
        made.get(design).add(x, responses);
        stale.add(design);
        runs += replications;
    }

    private DesignSet fitted() {
        stale.forEach(design ->
                models.put(design.toString(), kriging.fit(made.get(design).build())));
        stale.clear();
        return DesignSet.of(models);
    }
}
