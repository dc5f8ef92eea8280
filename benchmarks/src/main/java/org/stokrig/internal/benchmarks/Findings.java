package org.stokrig.internal.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.stokrig.internal.results.BackendCost;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.BackendResults.BaselineComparison;
import org.stokrig.internal.results.BackendResults.Crossover;
import org.stokrig.internal.results.BackendResults.Exponent;
import org.stokrig.internal.results.BackendResults.FailedCell;
import org.stokrig.internal.results.BackendResults.FullRun;
import org.stokrig.internal.results.BackendResults.Time;
import org.stokrig.internal.results.BackendStatus;
import org.stokrig.internal.results.Machine;
import org.stokrig.internal.results.ResultProvenance;

/**
 * What the times show.
 *
 * @param designSizes the points that each design has, of which a cell uses at most its m
 */
record Findings(Plan plan, List<BackendStatus> statuses, List<Timing> timings, List<Integer> designSizes) {

    static Set<String> accurate(List<BackendStatus> statuses) {
        return statuses.stream()
                .filter(BackendStatus::accurate)
                .map(BackendStatus::name)
                .collect(Collectors.toSet());
    }

    static List<String> loaded(List<BackendStatus> statuses) {
        return statuses.stream()
                .filter(BackendStatus::available)
                .map(BackendStatus::name)
                .toList();
    }

    /**
     * The contents of backends.json.
     *
     * @param whole whether the run may become a profile
     */
    BackendResults results(
            String command,
            String workload,
            boolean whole,
            Optional<Double> peakGflops,
            List<FailedCell> failures,
            Optional<FullRun> full,
            Optional<BaselineComparison> gate) {
        Ranking ranking = new Ranking(timings, accurate(statuses), plan.threads());
        Adviser adviser = new Adviser(ranking);
        Optional<List<BackendCost>> costs = Optional.of(adviser.costs()).filter(all -> whole && !all.isEmpty());
        return new BackendResults(
                command,
                workload,
                plan.threads(),
                Machine.current(),
                Optional.of(ResultProvenance.now(loaded(statuses))),
                Optional.of(Build.own().withoutClassArchive().flags()),
                System.getenv("OPENBLAS_CORETYPE"),
                statuses,
                Optional.of(adviser.advice()),
                costs,
                ranking.warm(),
                costs.map(Profile::ranges).orElseGet(ranking::cold),
                timings.stream()
                        .map(timing -> measurement(timing, ranking, peakGflops))
                        .toList(),
                exponents(),
                peakGflops,
                Optional.of(failures),
                full,
                gate);
    }

    private Time measurement(Timing timing, Ranking ranking, Optional<Double> peakGflops) {
        Cell cell = timing.cell();
        double flops = designSizes.stream()
                .mapToDouble(size -> cell.operation().flops(Math.min(size, cell.m())))
                .sum();
        double gflops = flops / timing.mean() / 1e9;

        return new Time(
                cell.operation().label(),
                cell.backend(),
                cell.m(),
                cell.threads(),
                timing.mean(),
                timing.margin(),
                timing.forks().size(),
                timing.samples(),
                gflops,
                timing.allocatedBytes(),
                ranking.rank(timing),
                peakGflops.map(peak -> gflops / (peak * cell.threads() / plan.threads())),
                Optional.of(Arrays.stream(timing.forkTimes()).boxed().toList()));
    }

    private List<Exponent> exponents() {
        return Curve.of(timings, plan.threads()).stream()
                .map(Curve::tail)
                .filter(tail -> tail.points().size() > 1 && !tail.operation().isDefaultFit())
                .map(Curve::exponent)
                .toList();
    }

    List<Curve> curves(Operation operation) {
        return Curve.of(timings, plan.threads()).stream()
                .filter(curve -> curve.operation() == operation)
                .toList();
    }

    List<Crossover> crossovers() {
        List<Crossover> crossovers = new ArrayList<>();
        for (Operation operation : plan.sizes().keySet()) {
            List<Curve> curves = curves(operation);
            for (Curve rising : curves) {
                for (Curve other : curves) {
                    rising.overtakes(other)
                            .forEach(m -> crossovers.add(
                                    new Crossover(operation.label(), rising.backend(), other.backend(), m)));
                }
            }
        }
        return crossovers;
    }
}
