package org.stokrig.cli.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.output.Terminal;
import org.stokrig.cli.output.TextTable;
import org.stokrig.decision.Analysis;
import org.stokrig.decision.Assessment;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Goal;
import org.stokrig.decision.RunRequest;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.fitting.Fitter;
import org.stokrig.internal.io.model.Purpose;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.io.table.Names;
import org.stokrig.internal.io.table.RunColumns;
import org.stokrig.internal.io.table.RunTable;
import org.stokrig.internal.io.table.SeededRun;
import org.stokrig.internal.io.table.TableFormat;
import org.stokrig.internal.io.table.TableInput;
import org.stokrig.internal.numeric.Seeds;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;

/** Simulates, fits and chooses the next runs, until the target is met or the budget is spent. */
public final class Loop {
    private static final int LEAST_BATCH = 20;

    /** A batch adds this share of the runs so far, so that the number of fits grows only as their logarithm. */
    private static final double GROWTH = 0.1;

    /** Each suggested point costs an update of every model. */
    private static final int MOST_SUGGESTED = 50;

    private final Setup setup;
    private final Aim aim;
    private final Purpose purpose;
    private final LoopFolder folder;
    private final Backend backend;
    private final Terminal terminal;

    /**
     * What the loop works towards.
     *
     * @param byImse whether the measure is the maximal IMSE, and not the IPFS
     * @param target the value of the measure to stop at; null to spend the whole budget
     * @param budget the most runs, the failed ones among them
     * @param jobs the copies of the simulator, which a batch should keep busy
     */
    public record Aim(Goal goal, boolean byImse, @Nullable Double target, int budget, int jobs) {
        public String measure() {
            return byImse ? "maximal IMSE" : "IPFS";
        }
    }

    /** The models after a batch, and how good they are. */
    public record Result(
            DesignSet designs, double value, boolean targetMet, int runs, long failed, List<String> warnings) {}

    public Loop(Setup setup, Aim aim, Purpose purpose, LoopFolder folder, Backend backend, Terminal terminal) {
        this.setup = setup;
        this.aim = aim;
        this.purpose = purpose;
        this.folder = folder;
        this.backend = backend;
        this.terminal = terminal;
    }

    public Result run(BatchRunner runner) throws InterruptedException {
        RunsFile runs = folder.runs();
        if (runs.all().isEmpty()) {
            folder.begin(firstRuns());
        } else {
            terminal.note("going on from the " + runs.all().size() + " runs in " + runs.path());
        }
        while (true) {
            runner.make(folder.unfinished().stream()
                    .limit(Math.max(0, aim.budget() - runs.all().size()))
                    .toList());
            runs.rewrite();
            requireEveryDesign();
            folder.begin(folder.unfinished());
            Result result = fit();
            terminal.note(result.runs() + " of " + aim.budget() + " runs"
                    + (result.failed() == 0 ? "" : " (" + result.failed() + " failed)") + ": " + aim.measure() + " "
                    + TextTable.format(result.value()));
            if (result.targetMet() || result.runs() >= aim.budget()) {
                return result;
            }
            int size = Math.max(Math.max(LEAST_BATCH, aim.jobs()), (int) (GROWTH * result.runs()));
            folder.begin(singleRuns(next(result.designs(), Math.min(size, aim.budget() - result.runs())), runs.all()));
        }
    }

    private void requireEveryDesign() {
        Set<String> lost = new LinkedHashSet<>(setup.designs());
        folder.runs().all().stream()
                .filter(run -> !run.failed())
                .map(SeededRun::design)
                .forEach(lost::remove);
        if (!lost.isEmpty()) {
            folder.runs()
                    .forget(folder.runs().all().stream()
                            .filter(run -> lost.contains(run.design()))
                            .toList());
            folder.begin(firstRuns());
            throw new BadInputException(
                    "no run of design " + Names.quote(lost.iterator().next()) + " gave a response; " + folder.failures()
                            + " says why. The same command tries them again");
        }
    }

    /** As {@code stokrig fit} would, from the file. */
    private Result fit() {
        List<String> integers = IntStream.range(0, setup.covariates().size())
                .filter(setup.law()::isInteger)
                .mapToObj(setup.covariates()::get)
                .toList();
        RunTable table = RunTable.readMore(
                List.of(TableInput.of(folder.runsFile(), TableFormat.DETECT)),
                new RunColumns(List.of(SeededRun.RESPONSE), setup.covariates(), SeededRun.DESIGN)
                        .withIntegers(integers),
                Map.of(),
                RunTable.Held.ADD);
        DesignSet designs = table.inform(
                DesignSet.of(Fitter.fitAll(Settings.defaults(KernelFamily.MATERN_52), table.designs(), backend)));
        StoredModel.of(purpose.applyTo(designs), table.columns()).write(folder.model());
        Assessment assessment = designs.over(setup.law()).seed(setup.seed()).assess(aim.goal());
        double value = (aim.byImse() ? assessment.maxImse() : assessment.ipfs()).value();
        List<String> warnings = new ArrayList<>();
        table.notes().drain(remark -> {}, warnings::add);
        warnings.addAll(assessment.warnings());
        Double target = aim.target();
        Collection<SeededRun> runs = folder.runs().all();
        return new Result(
                designs,
                value,
                target != null && value <= target,
                runs.size(),
                runs.stream().filter(SeededRun::failed).count(),
                warnings);
    }

    private List<RunRequest> next(DesignSet designs, int runs) {
        Analysis analysis = designs.over(setup.law()).seed(setup.seed());
        return aim.byImse() ? whereLeastSure(analysis, runs) : analysis.next(runs, aim.goal(), List.of());
    }

    /** Every design at the points that {@code suggest} gives. The budget cuts the batch short if it must. */
    private List<RunRequest> whereLeastSure(Analysis analysis, int runs) {
        int designs = setup.designs().size();
        int wanted = Math.max(1, Math.min(MOST_SUGGESTED, runs / designs / setup.replications()));
        // Half of what a sample shows is still there when the law has few points, and runs fail at some.
        long distinct = Arrays.stream(setup.law().sample(4 * wanted, setup.seed()))
                .map(Setup::boxed)
                .distinct()
                .count();
        int points = (int) Math.max(1, Math.min(wanted, distinct / 2));
        int replications = Math.max(setup.replications(), runs / designs / points);
        return Arrays.stream(analysis.suggest(points))
                .flatMap(x -> setup.designs().stream()
                        .map(design ->
                                new RunRequest(design, Setup.boxed(x), replications, Seeds.ofPoint(setup.seed(), x))))
                .toList();
    }

    private List<SeededRun> firstRuns() {
        return singleRuns(setup.firstRequests(), List.of());
    }

    /**
     * Gives each run the first seed of its point that neither its design nor another point has used; a model cannot, as
     * it does not know the failed runs. The order is shuffled, so that failures in a row are not those of one place.
     */
    private List<SeededRun> singleRuns(List<RunRequest> requests, Collection<SeededRun> earlier) {
        Map<Long, List<SeededRun>> bySeed = new HashMap<>();
        earlier.forEach(run ->
                bySeed.computeIfAbsent(run.seed(), unused -> new ArrayList<>()).add(run));
        List<SeededRun> batch = new ArrayList<>();
        for (RunRequest request : requests) {
            int end = batch.size() + request.replications();
            for (long seed = Seeds.ofPoint(setup.seed(), request.x()); batch.size() < end; seed++) {
                List<SeededRun> users = bySeed.computeIfAbsent(seed, unused -> new ArrayList<>());
                if (users.stream()
                        .allMatch(run -> run.point().equals(request.point())
                                && !run.design().equals(request.design()))) {
                    SeededRun run = new SeededRun(request.design(), request.point(), seed, Double.NaN);
                    users.add(run);
                    batch.add(run);
                }
            }
        }
        Collections.shuffle(batch, new Random(Seeds.split(setup.seed(), earlier.size())));
        return batch;
    }
}
