package org.stokrig.internal.verification.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.numeric.Moments;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.numeric.Seeds;
import org.stokrig.internal.results.LoopResults;
import org.stokrig.internal.results.LoopResults.Mean;
import org.stokrig.internal.results.LoopResults.ProblemResult;
import org.stokrig.internal.results.LoopResults.Quality;
import org.stokrig.internal.results.LoopResults.Stage;
import org.stokrig.internal.results.LoopResults.Stop;
import org.stokrig.internal.results.Machine;
import org.stokrig.internal.results.ResultProvenance;
import org.stokrig.internal.results.Units;
import org.stokrig.internal.verification.loop.LoopTrial.Outcome;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Kriging;

/**
 * Runs chosen by {@code next} against random runs, from the same first points and with the default fit.
 *
 * @param stages the numbers of runs at which the selections are judged, in rising order
 */
public record LoopStudy(int repeats, List<Integer> stages, long seed) {
    public static final String NAME = "loop";
    public static final int USUAL_REPEATS = 30;
    public static final List<Integer> USUAL_STAGES = List.of(120, 240, 600, 1000);
    public static final List<Integer> QUICK_STAGES = List.of(80, 120);

    /** A loop that has not met the target goes on to this many times the last stage. */
    private static final int MOST_OVERRUN = 2;

    private record Repeat(List<Outcome> next, List<Outcome> random, Outcome stop) {}

    public LoopStudy {
        if (repeats < 2) {
            throw new BadInputException("the loop study needs at least 2 macro replications, not " + repeats);
        }
    }

    /** The repeats run side by side on the backend's threads, which the result does not depend on. */
    public LoopResults run(String command, Backend backend, Consumer<String> progress) {
        Kriging kriging = Kriging.with(KernelFamily.MATERN_52).backend(backend.withThreads(1));
        List<ProblemResult> results = new ArrayList<>();
        for (LoopProblem problem : LoopProblem.values()) {
            String name = problem.name().toLowerCase(Locale.ROOT);
            results.add(summary(name, problem, Parallel.map(backend.threads(), repeats, i -> {
                Repeat done = repeat(problem, kriging, Seeds.split(Seeds.split(seed, name), i));
                progress.accept(name + ": repeat " + (i + 1) + " of " + repeats + ", regret "
                        + Units.number(done.next().get(stages.size() - 1).regret()) + " against "
                        + Units.number(done.random().get(stages.size() - 1).regret()) + " at random");
                return done;
            })));
        }
        return new LoopResults(
                command, repeats, Machine.current(), ResultProvenance.now(List.of(backend.name())), results);
    }

    private Repeat repeat(LoopProblem problem, Kriging kriging, long own) {
        LoopTrial chosen = new LoopTrial(problem, kriging, own);
        LoopTrial drawn = new LoopTrial(problem, kriging, own);
        List<Outcome> next = new ArrayList<>();
        List<Outcome> random = new ArrayList<>();
        Outcome stop = chosen.judge();
        for (int stage : stages) {
            while (chosen.runs() < stage) {
                chosen.runNext(Math.min(problem.batch, stage - chosen.runs()));
                stop = stop.ipfs() <= problem.targetIpfs ? stop : chosen.judge();
            }
            drawn.sampleAtRandomUpTo(stage);
            if (stage == stages.get(stages.size() - 1)) {
                chosen.refit();
                drawn.refit();
            }
            next.add(chosen.judge());
            random.add(drawn.judge());
        }
        while (stop.ipfs() > problem.targetIpfs && chosen.runs() < MOST_OVERRUN * drawn.runs()) {
            chosen.runNext(problem.batch);
            stop = chosen.judge();
        }
        return new Repeat(next, random, stop);
    }

    private ProblemResult summary(String name, LoopProblem problem, List<Repeat> all) {
        List<Stage> curve = IntStream.range(0, stages.size())
                .mapToObj(i -> new Stage(
                        stages.get(i),
                        quality(all.stream().map(repeat -> repeat.next().get(i)).toList()),
                        quality(all.stream()
                                .map(repeat -> repeat.random().get(i))
                                .toList())))
                .toList();
        int last = stages.size() - 1;
        double baseline = curve.get(last).random().regret().value();
        double ratio = curve.get(last).next().regret().value() / baseline;
        // The delta method, for a ratio of paired means.
        Mean residual = mean(
                all,
                repeat -> (repeat.next().get(last).regret()
                                - ratio * repeat.random().get(last).regret())
                        / baseline);
        List<Outcome> stops = all.stream().map(Repeat::stop).toList();
        return new ProblemResult(
                name,
                problem.designs,
                problem.law().dimension(),
                problem.batch,
                curve,
                new Mean(ratio, residual.standardError()),
                new Stop(
                        problem.targetIpfs,
                        problem.delta,
                        (int) stops.stream()
                                .filter(stop -> stop.ipfs() <= problem.targetIpfs)
                                .count(),
                        mean(stops, Outcome::runs),
                        mean(stops, Outcome::falseShare)));
    }

    private static Quality quality(List<Outcome> outcomes) {
        return new Quality(
                mean(outcomes, Outcome::right),
                mean(outcomes, Outcome::regret),
                outcomes.stream().mapToDouble(Outcome::regret).max().orElseThrow());
    }

    private static <T> Mean mean(List<T> items, ToDoubleFunction<T> measure) {
        double[] values = items.stream().mapToDouble(measure).toArray();
        double mean = Moments.mean(values);
        return new Mean(mean, Moments.standardError(values, mean));
    }
}
