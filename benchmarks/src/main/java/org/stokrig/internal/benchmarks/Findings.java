package org.stokrig.internal.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.BackendResults.Crossover;
import org.stokrig.internal.results.BackendResults.Exponent;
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

    BackendResults results(String command, String workload, Optional<FullRun> full, @Nullable Baseline baseline) {
        Set<String> accurate = statuses.stream()
                .filter(BackendStatus::accurate)
                .map(BackendStatus::name)
                .collect(Collectors.toSet());
        List<String> loaded = statuses.stream()
                .filter(BackendStatus::available)
                .map(BackendStatus::name)
                .toList();
        Ranking ranking = new Ranking(timings, accurate, plan.threads());
        Optional<Double> peakGflops = full.flatMap(FullRun::peakGflops);
        return new BackendResults(
                command,
                workload,
                plan.threads(),
                Machine.current(),
                Optional.of(ResultProvenance.now(loaded)),
                System.getenv("OPENBLAS_CORETYPE"),
                statuses,
                ranking.warm(),
                ranking.cold(),
                timings.stream()
                        .map(timing -> measurement(timing, ranking, peakGflops))
                        .toList(),
                exponents(),
                full,
                Optional.ofNullable(baseline).map(earlier -> earlier.compare(timings)));
    }

    private Time measurement(Timing timing, Ranking ranking, Optional<Double> peakGflops) {
        Cell cell = timing.cell();
        double flops = designSizes.stream()
                .mapToDouble(size -> cell.operation().flops(Math.min(size, cell.m())))
                .sum();
        double gflops = flops / timing.mean() / 1e9;
        List<Timing> leaders = ranking.leaders(cell.operation(), cell.m());
        return new Time(
                cell.operation().label(),
                cell.backend(),
                cell.m(),
                cell.threads(),
                timing.mean(),
                timing.margin(),
                timing.forks().size(),
                timing.count(),
                gflops,
                timing.allocatedBytes(),
                !leaders.contains(timing) ? null : leaders.size() == 1 ? "fastest" : "tie",
                peakGflops.map(peak -> gflops / (peak * cell.threads() / plan.threads())));
    }

    private List<Exponent> exponents() {
        return Curve.of(timings, plan.threads()).stream()
                .map(Curve::tail)
                .filter(tail -> tail.points().size() > 1 && tail.operation() != Operation.COLD)
                .map(tail -> new Exponent(
                        tail.operation().label(),
                        tail.backend(),
                        tail.exponent(),
                        tail.points().get(0).cell().m(),
                        tail.last().cell().m()))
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
