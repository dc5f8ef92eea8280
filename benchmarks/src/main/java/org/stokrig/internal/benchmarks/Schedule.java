package org.stokrig.internal.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.stokrig.internal.results.Units;

/** Times a plan's cells in rounds. The backends take turns, in an order that rotates, so that drift hits all alike. */
final class Schedule {
    private final Plan plan;
    private final Forks forks;
    private final Consumer<String> progress;
    private final long started;
    private final JmhResults results = new JmhResults();

    /** The budget counts from {@code started}, a value of {@link System#nanoTime}. */
    Schedule(Plan plan, Forks forks, Consumer<String> progress, long started) {
        this.plan = plan;
        this.forks = forks;
        this.progress = progress;
        this.started = started;
    }

    JmhResults run(List<String> backends) {
        List<List<Cell>> groups = plan.groups(backends);
        double[] groupSeconds = new double[groups.size()];
        for (int round = 0; round < plan.rounds(); round++) {
            for (int g = 0; g < groups.size(); g++) {
                double before = elapsed();
                if (round > 0 && before + groupSeconds[g] > plan.budget().toSeconds()) {
                    continue;
                }
                List<Cell> turns = new ArrayList<>(groups.get(g));
                Collections.rotate(turns, round + g);
                for (Cell cell : turns) {
                    progress.accept(String.format(
                            Locale.ROOT,
                            "[%3.0f s] round %d/%d, step %d/%d: %s",
                            elapsed(),
                            round + 1,
                            plan.rounds(),
                            g + 1,
                            groups.size(),
                            time(cell)));
                }
                groupSeconds[g] = elapsed() - before;
            }
        }
        return results;
    }

    /** Gives a cell one more fork, unless it would be too slow, and says what came of it. */
    String time(Cell cell) {
        double expected = expectedSeconds(cell);
        if (results.timing(cell).isEmpty() && expected > plan.slowest().toSeconds()) {
            return cell + ": left out, as it would take about " + Units.time(expected)
                    + "; name it in --sizes to time it";
        }
        results.add(cell, forks.time(cell, expected));
        return cell + ": " + Units.time(results.timing(cell).orElseThrow().mean());
    }

    /** From the largest size so far. Small sizes are mostly overhead, so this grows more slowly than the flops. */
    private double expectedSeconds(Cell cell) {
        return results.timings().stream()
                .filter(timing -> timing.cell().operation() == cell.operation()
                        && timing.cell().backend().equals(cell.backend())
                        && timing.cell().m() <= cell.m())
                .max(Comparator.comparingInt(timing -> timing.cell().m()))
                .map(timing -> timing.fastest()
                        * Math.pow((double) cell.m() / timing.cell().m(), growth(cell.operation())))
                .orElse(Double.NaN);
    }

    private static double growth(Operation operation) {
        return operation == Operation.COLD ? 1 : operation.power() - 0.5;
    }

    private double elapsed() {
        return (System.nanoTime() - started) / 1e9;
    }
}
