package org.stokrig.internal.verification.loop;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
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

    /** A design's parameters are estimated again once its runs have grown by this factor; until then it is updated. */
    private static final double REFIT_GROWTH = 1.5;

    private final LoopProblem problem;
    private final Kriging kriging;
    private final long seed;
    private final Goal goal;
    private final RandomGenerator random;
    private final double[][] testPoints;
    private final String[] covariates;
    private final long[] runsAtFit;
    private final Map<String, KrigingModel> models = new LinkedHashMap<>();
    private final Map<Integer, Observations.Builder> fresh = new TreeMap<>();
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
        this.covariates = IntStream.range(0, problem.law().dimension())
                .mapToObj(j -> "x" + j)
                .toArray(String[]::new);
        this.runsAtFit = new long[problem.designs];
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
        fresh.computeIfAbsent(design, unused -> Observations.builder(covariates))
                .add(x, responses);
        runs += replications;
    }

    private DesignSet fitted() {
        fresh.forEach((design, more) -> models.put(design.toString(), grown(design, more.build())));
        fresh.clear();
        return DesignSet.of(models);
    }

    private KrigingModel grown(int design, Observations more) {
        KrigingModel old = models.get(Integer.toString(design));
        KrigingModel model = old == null ? kriging.fit(more) : old.update(more);
        long total = model.observations().runs();
        if (old != null && total < REFIT_GROWTH * (double) runsAtFit[design]) {
            return model;
        }
        runsAtFit[design] = total;
        return old == null ? model : model.refit();
    }

    /** Estimates the parameters again for every design that has got runs since they were last estimated. */
    void refit() {
        fitted();
        models.replaceAll((name, model) -> {
            long before = runsAtFit[Integer.parseInt(name)];
            runsAtFit[Integer.parseInt(name)] = model.observations().runs();
            return before == model.observations().runs() ? model : model.refit();
        });
    }
}
