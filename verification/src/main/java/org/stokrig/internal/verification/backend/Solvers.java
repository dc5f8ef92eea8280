package org.stokrig.internal.verification.backend;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.stokrig.internal.covariance.KernelJson;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.fitting.Fitter;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Setting;
import org.stokrig.internal.verification.harness.Synthetic;
import org.stokrig.internal.verification.harness.Tolerance;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Prediction;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/** The fast solvers, against the 50-digit values and against the dense solver. */
final class Solvers {
    private static final String MISTAKE = "each point has one run fewer";
    private static final int TEST_POINTS = 400;

    private static final List<KernelFamily> MARKOV =
            List.of(KernelFamily.EXPONENTIAL, KernelFamily.MATERN_32, KernelFamily.MATERN_52, KernelFamily.BROWNIAN);

    /** The same unequal runs, fitted by any solver. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Problem(Trial trial, Setting setting, double[][] x, double[] y, double[][] tests) {
        static Problem of(Trial trial, KernelFamily family, int d, int m) {
            Setting setting = Setting.of(family, d);
            UniformRandomProvider random = trial.random("solver " + setting.name());
            double[][] x = Synthetic.uniform(random, m, d, 0, 1);
            double[] y = Arrays.stream(x)
                    .mapToDouble(point -> Math.sin(5 * Arrays.stream(point).sum()) + random.nextDouble(-1, 1))
                    .toArray();
            return new Problem(trial, setting, x, y, Synthetic.uniform(random, TEST_POINTS, d, 0, 1));
        }

        KrigingModel fit(Solver solver, int missingRuns) {
            return Synthetic.fit(
                    trial.backend(),
                    solver,
                    setting.kernel(),
                    Trend.LINEAR,
                    x,
                    y,
                    1,
                    point -> 2 + point % 5 - missingRuns);
        }
    }

    private Solvers() {}

    static List<Check> check(Trial trial) {
        List<Check> checks = new ArrayList<>(references(trial));
        int m = trial.depth().choose(200, 200, 2000);
        MARKOV.forEach(family -> checks.addAll(exact(Solver.STATE_SPACE, Problem.of(trial, family, 1, m))));
        checks.addAll(exact(Solver.FINITE_RANK, Problem.of(trial, KernelFamily.LINEAR, 3, m)));
        checks.addAll(exact(Solver.FINITE_RANK, Problem.of(trial, KernelFamily.polynomial(3), 2, m)));
        int few = trial.depth().choose(100, 100, 400);
        checks.addAll(vecchia(Problem.of(trial, KernelFamily.MATERN_52, 3, few)));
        checks.addAll(vecchia(Problem.of(trial, KernelFamily.EXPONENTIAL, 2, few)));
        checks.addAll(lowRank(Problem.of(trial, KernelFamily.SQUARED_EXPONENTIAL, 3, 2 * m)));
        checks.addAll(lowRank(Problem.of(trial, KernelFamily.MATERN_52, 2, 2 * m)));
        return checks;
    }

    private static List<Check> references(Trial trial) {
        List<JsonNode> models = Fields.list(ReferenceValues.cases(), "models");
        List<Check> checks = new ArrayList<>();
        for (int i = 0; i < models.size(); i++) {
            JsonNode json = models.get(i);
            KernelFamily family = KernelJson.read(Fields.object(json, "kernel")).family();
            if (family.degree() > 0) {
                checks.add(ReferenceValues.compare("solver.reference", i, json, Solver.FINITE_RANK, trial.backend()));
                checks.add(ReferenceValues.compare(
                                "solver.reference", i, json, Solver.FINITE_RANK, new SinglePrecision(trial.backend()))
                        .asControl(SinglePrecision.MISTAKE));
            } else if (MARKOV.contains(family) && Fields.rows(json, "x")[0].length == 1) {
                checks.add(ReferenceValues.compare("solver.reference", i, json, Solver.STATE_SPACE, trial.backend()));
            }
        }
        return checks;
    }

    private static List<Check> exact(Solver solver, Problem problem) {
        KrigingModel dense = problem.fit(Solver.DENSE, 0);
        return withControl(
                missingRuns -> matches(id(solver, problem), problem.fit(solver, missingRuns), dense, problem));
    }

    private static List<Check> vecchia(Problem problem) {
        KrigingModel dense = problem.fit(Solver.DENSE, 0);
        Settings settings = FittedModel.of(dense).state().settings();
        IntFunction<Check> withNeighbours = neighbours -> matches(
                id(Solver.VECCHIA, problem),
                Fitter.fit(
                        settings.withSolver(Solver.VECCHIA + ":" + neighbours), dense.observations(), dense.backend()),
                dense,
                problem);
        int points = problem.x().length;
        return List.of(
                withNeighbours.apply(points - 1),
                withNeighbours.apply(points / 4).asControl("a point has m/4 neighbours, not m - 1"));
    }

    private static Check matches(String id, KrigingModel model, KrigingModel dense, Problem problem) {
        List<Prediction> expected = dense.predict(problem.tests());
        List<Prediction> found = model.predict(problem.tests());
        double gap = Math.abs(model.logLikelihood() - dense.logLikelihood());
        for (int i = 0; i < TEST_POINTS; i++) {
            gap = Math.max(gap, Math.abs(found.get(i).mean() - expected.get(i).mean()));
            gap = Math.max(gap, Math.abs(found.get(i).mse() - expected.get(i).mse()));
        }
        return Check.atMost(
                id,
                "the mean, the MSE and the log-likelihood are those of the dense solver, at m = " + problem.x().length,
                gap,
                1e-8,
                "what a solver promises where it approximates nothing");
    }

    private static List<Check> lowRank(Problem problem) {
        double exact = imse(problem.fit(Solver.DENSE, 0), problem);
        return withControl(missingRuns -> Check.near(
                id(Solver.LOW_RANK, problem),
                "the IMSE over that of the dense solver is 1, at m = " + problem.x().length,
                imse(problem.fit(Solver.LOW_RANK, missingRuns), problem) / exact,
                1,
                new Tolerance(0.01, "what the low-rank solver promises")));
    }

    private static List<Check> withControl(IntFunction<Check> withMissingRuns) {
        return List.of(withMissingRuns.apply(0), withMissingRuns.apply(1).asControl(MISTAKE));
    }

    private static double imse(KrigingModel model, Problem problem) {
        return model.predict(problem.tests()).stream()
                .mapToDouble(Prediction::mse)
                .average()
                .orElseThrow();
    }

    private static String id(Solver solver, Problem problem) {
        return "solver." + solver + "." + problem.setting().name();
    }
}
