package org.stokrig.internal.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.stokrig.internal.results.Units;

/**
 * Times a plan's cells in rounds. The backends take turns, in an order that rotates, so that drift hits all alike.
 * After two rounds, only a cell that may still be called the fastest goes on.
 *
 * @param accurate the backends that may be recommended
 * @param clock the seconds since the run began
 */
record Schedule(Plan plan, Ledger ledger, Set<String> accurate, DoubleSupplier clock, Consumer<String> progress) {
    static final int LEAST_FORKS = 2;

    void run(List<String> backends) {
        List<List<Cell>> groups = plan.groups(backends);
        boolean timedAny = true;
        for (int round = 0; timedAny; round++) {
            timedAny = false;
            for (int g = 0; g < groups.size(); g++) {
                List<Cell> turns = new ArrayList<>(groups.get(g));
                Collections.rotate(turns, round + g);
                for (Cell cell : turns) {
                    if (ledger.forks(cell) == 0 ? round == 0 && isFeasible(cell) : needsFork(cell)) {
                        addFork(cell);
                        timedAny = true;
                    }
                }
            }
        }
    }

    void addFork(Cell cell) {
        int fork = ledger.forks(cell) + 1;
        String outcome = ledger.addFork(cell);
        progress.accept(
                String.format(Locale.ROOT, "[%3.0f s] %s, fork %d: %s", clock.getAsDouble(), cell, fork, outcome));
    }

    private boolean needsFork(Cell cell) {
        int forks = ledger.forks(cell);
        if (plan.forks().isPresent() || forks < LEAST_FORKS) {
            return forks < plan.forks().orElse(LEAST_FORKS);
        }
        if (forks >= Ranking.FORKS_FOR_A_RANK
                || clock.getAsDouble() > plan.budget().toSeconds()) {
            return false;
        }
        Ranking ranking = new Ranking(ledger.timings(), accurate, plan.threads());
        Stream<Timing> leaders = plan.unranked().contains(cell.operation())
                ? Stream.of()
                : ranking.leaders(cell.operation(), cell.m()).stream();
        return Stream.concat(leaders, new Adviser(ranking).named())
                .anyMatch(timing -> timing.cell().equals(cell));
    }

    private boolean isFeasible(Cell cell) {
        double expected = expectedSeconds(cell);
        if (expected > plan.slowest().toSeconds()) {
            progress.accept(cell + ": left out, as it would take about " + Units.time(expected)
                    + "; name it in --sizes to time it");
            return false;
        }
        return true;
    }

    /** From the largest size so far. Small sizes are mostly overhead, so this grows more slowly than the flops. */
    private double expectedSeconds(Cell cell) {
        double growth = cell.operation().isDefaultFit() ? 0.5 : cell.operation().power() - 0.5;
        return ledger.timings().stream()
                .filter(timing -> timing.cell().operation() == cell.operation()
                        && timing.cell().backend().equals(cell.backend())
                        && timing.cell().m() <= cell.m())
                .max(Comparator.comparingInt(timing -> timing.cell().m()))
                .map(timing -> timing.typical()
                        * Math.pow((double) cell.m() / timing.cell().m(), growth))
                .orElse(0.0);
    }
}
