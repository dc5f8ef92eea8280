package org.stokrig.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import org.stokrig.internal.reports.Units;

/** The contents of solvers.json, for a terminal. */
public final class SolverTimes {
    private SolverTimes() {}

    public static void print(JsonNode results, Terminal terminal) {
        for (JsonNode solver : results.path("solvers")) {
            terminal.print("");
            terminal.print(
                    "%s (%s, d = %d) on %s: %s",
                    solver.path("solver").asText(),
                    solver.path("kernel").asText(),
                    solver.path("d").asInt(),
                    results.path("backend").asText(),
                    verdict(solver));
            TextTable table = new TextTable("m", "time", "dense", "speed-up", "MB allocated", "rank");
            for (JsonNode row : solver.path("measurements")) {
                table.add(
                        row.path("m").asInt(),
                        Units.time(row.path("seconds").asDouble()),
                        row.has("dense") ? Units.time(row.at("/dense/seconds").asDouble()) : "",
                        Units.number(row.path("speedup").asDouble(Double.NaN)),
                        Units.number(row.path("allocatedBytes").asDouble(Double.NaN) / 1e6),
                        row.path("rank").asText(""));
            }
            table.print(terminal);
        }
    }

    private static String verdict(JsonNode solver) {
        if (!solver.hasNonNull("overtakesDenseAt")) {
            return "not ahead of dense at the largest size that both were timed at";
        }
        int m = solver.path("overtakesDenseAt").asInt();
        return solver.path("fasterAtEverySize").asBoolean()
                ? "faster than dense at every size, from m = " + m
                : "overtakes dense at about m = " + m;
    }
}
