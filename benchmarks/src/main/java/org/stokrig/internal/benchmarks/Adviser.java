package org.stokrig.internal.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.stokrig.internal.results.Advice;
import org.stokrig.internal.results.Advice.Allowance;
import org.stokrig.internal.results.Advice.Choice;
import org.stokrig.internal.results.Advice.Lead;
import org.stokrig.internal.results.BackendCost;
import org.stokrig.internal.results.BackendCost.Start;

/** Turns the ranking into the answer, and into the costs that {@code --backend auto} follows. */
record Adviser(Ranking ranking) {
    private static final Set<String> EJML_AND_JBLAS = Set.of("ejml", "jblas");

    /** A backend that we do not know is taken to need native code. */
    static boolean allows(Allowance allowance, String backend) {
        return switch (allowance) {
            case ANY_FLAG -> true;
            case NATIVE_CODE -> !backend.equals("simd");
            case NEITHER -> backend.equals("ejml");
        };
    }

    Advice advice() {
        List<Timing> unhindered = field(Allowance.ANY_FLAG);
        List<Choice> programs = Stream.of(Allowance.values())
                .filter(allowance -> !field(allowance).isEmpty())
                .map(allowance -> choice(allowance, field(allowance), unhindered.get(0)))
                .toList();
        List<Choice> commands = ranking.sizes(Operation.COLD).stream()
                .map(m -> ranking.timed(Operation.COLD, m))
                .map(field -> choice(Allowance.ANY_FLAG, field, field.get(0)))
                .toList();
        List<Timing> pair = ejmlAndJblas();
        return new Advice(
                programs, commands, pair.isEmpty() ? Optional.empty() : Optional.of(lead(pair.get(0), pair.get(1))));
    }

    /** The cells that the advice for programs would call fastest or tied, as the times stand. */
    Stream<Timing> named() {
        return Stream.concat(
                Stream.of(Allowance.values()).flatMap(allowance -> Ranking.leaders(field(allowance)).stream()),
                ejmlAndJblas().stream());
    }

    /** For each backend that has a cold fit, a warm one and a factorisation. */
    List<BackendCost> costs() {
        List<BackendCost> costs = new ArrayList<>();
        for (Timing warm : field(Allowance.ANY_FLAG)) {
            String backend = warm.cell().backend();
            List<Timing> factorisations = curve(Operation.CHOLESKY, backend);
            List<Timing> cold = curve(Operation.COLD, backend);
            if (warm.cell().operation() != Operation.DEFAULT || factorisations.isEmpty() || cold.isEmpty()) {
                continue;
            }
            Timing largest = factorisations.get(factorisations.size() - 1);
            double gflops = Operation.CHOLESKY.flops(largest.cell().m()) / largest.typical() / 1e9;
            double search = warm.typical() / Work.ofBenchmark(warm.cell().m()).searches();
            List<Start> starts = cold.stream()
                    .map(first -> new Start(
                            first.cell().m(),
                            first.typical() - Work.ofBenchmark(first.cell().m()).warmSeconds(search, gflops)))
                    .toList();
            costs.add(new BackendCost(backend, starts, search, gflops));
        }
        return costs;
    }

    private List<Timing> curve(Operation operation, String backend) {
        return ranking.sizes(operation).stream()
                .flatMap(m -> ranking.timed(operation, m).stream())
                .filter(timing -> timing.cell().backend().equals(backend))
                .toList();
    }

    /** The cells that decide for long work, fastest first. Where no flag is allowed, those timed without one count. */
    private List<Timing> field(Allowance allowance) {
        List<Integer> flagless = ranking.sizes(Operation.FLAGLESS);
        for (Operation basis : Ranking.WARM_BASES) {
            List<Integer> sizes = ranking.sizes(basis);
            if (!sizes.isEmpty()) {
                int m = Collections.max(
                        sizes,
                        Comparator.<Integer, Boolean>comparing(flagless::contains)
                                .thenComparingInt(size -> size));
                return ranking
                        .timed(allowance != Allowance.ANY_FLAG && flagless.contains(m) ? Operation.FLAGLESS : basis, m)
                        .stream()
                        .filter(timing -> allows(allowance, timing.cell().backend()))
                        .toList();
            }
        }
        return List.of();
    }

    /** Both or neither, the faster first. A run of cold fits alone compares them in its largest. */
    private List<Timing> ejmlAndJblas() {
        List<Timing> field = field(Allowance.NATIVE_CODE);
        List<Integer> cold = ranking.sizes(Operation.COLD);
        if (field.isEmpty() && !cold.isEmpty()) {
            field = ranking.timed(Operation.COLD, cold.get(cold.size() - 1));
        }
        List<Timing> pair = field.stream()
                .filter(timing -> EJML_AND_JBLAS.contains(timing.cell().backend()))
                .toList();
        return pair.size() == 2 ? pair : List.of();
    }

    private static Choice choice(Allowance allowance, List<Timing> field, Timing unhindered) {
        Timing best = field.get(0);
        Cell cell = best.cell();
        List<Timing> leaders = Ranking.leaders(field);
        return new Choice(
                allowance,
                cell.operation().label(),
                cell.m(),
                cell.backend(),
                best.typical(),
                Ranking.areSettled(leaders),
                field.stream()
                        .skip(1)
                        .map(other -> lead(best, other, leaders.contains(other)))
                        .toList(),
                Optional.of(unhindered)
                        .filter(other -> !other.cell().backend().equals(cell.backend()))
                        .map(other -> lead(other, best)));
    }

    private static Lead lead(Timing faster, Timing slower) {
        return lead(faster, slower, !faster.beats(slower));
    }

    private static Lead lead(Timing faster, Timing slower, boolean tie) {
        Ratio ratio = Ratio.of(slower, faster);
        return new Lead(
                faster.cell().backend(),
                slower.cell().backend(),
                ratio.value(),
                ratio.reported(ratio.lower()),
                ratio.reported(ratio.upper()),
                tie);
    }
}
