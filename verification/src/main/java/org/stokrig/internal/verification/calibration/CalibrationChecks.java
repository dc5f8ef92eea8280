package org.stokrig.internal.verification.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.CheckGroup;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.internal.warning.WarningCode;

/** Whether the default fit's intervals, MSEs, probabilities and warnings are true, with every parameter estimated. */
public final class CalibrationChecks {
    /** These test statistics and not linear algebra, so one backend serves for all. */
    public static final CheckGroup GROUP =
            new CheckGroup("calibration", CheckGroup.Scope.ONE_BACKEND, CalibrationChecks::check);

    /** Enough that halved noise takes the coverage five standard errors past its check's limit. */
    private static final int PATHS = 240;

    /** Enough that a halved pfs lies ten standard errors past its check's limit. */
    private static final int PATH_CONTESTS = 600;

    /** The quick depth leaves out simulations and keeps the samples, since fewer would blunt the controls. */
    private static final Set<String> QUICK = Set.of("wave", "branin", "steep", "rare-loss", "service");

    /** Those with a smooth response and normal noise. */
    private static final Set<String> WELL_BEHAVED =
            Set.of("wave", "branin", "friedman", "wide", "screening", "sum-of-many");

    private record Judged(Accuracy accuracy, Set<WarningCode> warnings) {}

    private CalibrationChecks() {}

    private static List<Check> check(Trial trial) {
        return Stream.of(
                        onSimulations(trial),
                        onRandomPaths(trial),
                        ofSelections(trial),
                        ConstrainedSelections.check(trial))
                .flatMap(List::stream)
                .toList();
    }

    private static List<Check> onSimulations(Trial trial) {
        List<Check> checks = new ArrayList<>();
        List<Scores> compared = new ArrayList<>();
        List<Alarms> wellBehaved = new ArrayList<>();
        List<Alarms> others = new ArrayList<>();
        for (Simulation simulation : Simulations.ALL) {
            String name = simulation.name();
            if (trial.depth() == Depth.QUICK && !QUICK.contains(name)) {
                continue;
            }
            List<Judged> samples = trial.repeat(name, Scores.SAMPLES, one -> judge(simulation, one));
            Scores scores =
                    new Scores(name, samples.stream().map(Judged::accuracy).toList());
            checks.add(scores.coverage());
            checks.add(scores.ratio(0.4, 1.6));
            if (scores.hasBaseline()) {
                checks.add(scores.errorAgainstRelease());
                compared.add(scores);
            }
            (WELL_BEHAVED.contains(name) ? wellBehaved : others)
                    .add(new Alarms(name, samples.stream().map(Judged::warnings).toList()));
        }
        if (compared.size() == Baseline.BY_SIMULATION.size()) {
            checks.add(Scores.errorAgainstHetGp(compared));
            checks.add(Fault.NO_LINK.control(Scores.errorAgainstHetGp(Simulations.ALL.stream()
                    .filter(simulation -> Baseline.BY_SIMULATION.containsKey(simulation.name()))
                    .map(simulation -> withoutLink(trial, simulation))
                    .toList())));
        }
        for (Simulation skewed : List.of(Simulations.STEEP, Simulations.SERVICE)) {
            checks.add(Fault.NO_LINK.control(withoutLink(trial, skewed).ratio(0.4, 1.6)));
        }
        checks.addAll(Alarms.checks(trial, wellBehaved, others));
        return checks;
    }

    private static Scores withoutLink(Trial trial, Simulation simulation) {
        return Scores.of(trial, simulation.name(), simulation::draw, Scores.SAMPLES, Fault.NO_LINK);
    }

    private static Judged judge(Simulation simulation, Trial trial) {
        RandomGenerator random = Draw.random(trial);
        Draw draw = simulation.draw(random);
        FittedModel model = Fault.NONE.fit(draw.observations(), trial.backend());
        return new Judged(Accuracy.of(model, draw), Alarms.raised(draw, model, simulation, random));
    }

    /** The model is right, so the ratio has a narrower range. */
    private static List<Check> onRandomPaths(Trial trial) {
        RandomPath rough = RandomPath.ROUGH;
        Scores scores = Scores.of(trial, rough.name(), rough::drawTestedInPlace, PATHS, Fault.NONE);
        Scores halved = Scores.of(trial, rough.name(), rough::drawTestedInPlace, PATHS, Fault.HALF_NOISE);
        return List.of(
                scores.coverage(),
                Fault.HALF_NOISE.control(halved.coverage()),
                scores.ratio(0.7, 1.3),
                Fault.HALF_NOISE.control(halved.ratio(0.7, 1.3)),
                LikelihoodGain.check(trial, Fault.NONE),
                Fault.ONE_STEP.control(LikelihoodGain.check(trial, Fault.ONE_STEP)));
    }

    private static List<Check> ofSelections(Trial trial) {
        // About one sample in 25 of the rare loss has a confident selection, so it takes many to count the false ones.
        int count = trial.depth().choose(200, 3000, 3000);
        List<Check> checks = new ArrayList<>();
        for (Selections selections : List.of(
                Selections.of(trial, Contest.STEEP, count, Fault.NONE),
                Selections.of(trial, Contest.RARE_LOSS, count, Fault.NONE),
                Selections.of(trial, Contest.PATHS, PATH_CONTESTS, Fault.NONE))) {
            checks.add(selections.confident());
            checks.add(selections.bounded());
            checks.addAll(selections.boundedInEachBin());
        }
        checks.add(Fault.HALF_PFS.control(Selections.of(trial, Contest.PATHS, PATH_CONTESTS, Fault.HALF_PFS)
                .bounded()));
        for (Contest skewed :
                trial.depth() == Depth.QUICK ? List.of(Contest.STEEP) : List.of(Contest.STEEP, Contest.RARE_LOSS)) {
            checks.add(Fault.NO_LINK.control(
                    Selections.of(trial, skewed, count, Fault.NO_LINK).confident()));
        }
        return checks;
    }
}
