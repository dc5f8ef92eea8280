package org.stokrig.cli.output;

import org.stokrig.internal.results.SolverResults;
import org.stokrig.internal.results.SolverResults.AtSize;
import org.stokrig.internal.results.SolverResults.SolverCurve;
import org.stokrig.internal.results.Units;

/** The contents of solvers.json, for a terminal. */
public final class SolverTimes {
    private SolverTimes() {}

    public static void print(SolverResults results, Terminal terminal) {
        for (SolverCurve solver : results.solvers()) {
            terminal.print("");
            terminal.print(
                    "%s (%s, d = %d) on %s: %s",
                    solver.solver(), solver.kernel(), solver.d(), results.backend(), verdict(solver));
            TextTable table = new TextTable("m", "time", "dense", "speed-up", "MB allocated", "rank");
            for (AtSize row : solver.measurements()) {
                table.add(
                        row.m(),
                        Units.time(row.cost().seconds()),
                        row.againstDense()
                                .map(against -> Units.time(against.dense().seconds()))
                                .orElse(""),
                        row.againstDense()
                                .map(against -> Units.number(against.speedup()))
                                .orElse(""),
                        Units.number(row.cost().allocatedBytes() / 1e6),
                        row.features()
                                .map(features -> Integer.toString(features.rank()))
                                .orElse(""));
            }
            table.print(terminal);
        }
    }

    private static String verdict(SolverCurve solver) {
        Integer m = solver.overtakesDenseAt();
        if (m == null) {
            return "not ahead of dense at the largest size that both were timed at";
        }
        return solver.fasterAtEverySize()
                ? "faster than dense at every size, from m = " + m
                : "overtakes dense at about m = " + m;
    }
}
