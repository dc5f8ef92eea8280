package org.stokrig.internal.benchmarks;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.reports.Units;
import org.stokrig.internal.solver.Memory;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.internal.storage.Json;
import org.stokrig.internal.verification.Machine;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Solver;

/**
 * Times each fast solver side by side with the dense one, on one backend.
 *
 * @param sizes the values of m, or none for the depth's own
 */
public record SolverSuite(Depth depth, List<Integer> sizes, Backend backend, Consumer<String> progress) {
    public static final String FILE_NAME = "solvers.json";

    private static final String JMH_FILE_NAME = "jmh-solvers.json";

    /** Dense is left out beyond this, where one fit would take from seconds to days. */
    private static final int MOST_DENSE_POINTS = 10_000;

    public SolverSuite {
        if (sizes.stream().anyMatch(m -> m < 2)) {
            throw new BadInputException("--sizes must all be at least 2, but are " + sizes);
        }
    }

    /** Runs the suite, writes its result files to {@code folder}, and returns the contents of solvers.json. */
    public ObjectNode run(String command, Path folder) {
        JmhResults results = new JmhResults();
        Forks forks = new Forks(depth, null);
        for (int round = 0; round < depth.choose(1, 1, 2); round++) {
            for (SolverProblem problem : SolverProblem.ALL) {
                for (int m : sizesOf(problem)) {
                    for (Solver solver : solversAt(problem, m)) {
                        Cell cell = cell(problem, solver, m);
                        results.add(cell, forks.timeSolver(problem.solver(), solver, backend, m));
                        progress.accept(cell + ": "
                                + Units.time(results.timing(cell).orElseThrow().mean()));
                    }
                }
            }
        }
        ObjectNode json = FileFormat.SOLVERS
                .newDocument()
                .put("command", command)
                .put("backend", backend.name())
                .put("threads", backend.threads());
        json.set("machine", Machine.current().toJson());
        ArrayNode list = json.putArray("solvers");
        SolverProblem.ALL.forEach(problem -> list.add(describe(problem, results)));
        results.write(folder.resolve(JMH_FILE_NAME), cell -> true);
        Json.write(json, folder.resolve(FILE_NAME));
        return json;
    }

    private List<Integer> sizesOf(SolverProblem problem) {
        if (!sizes.isEmpty()) {
            return sizes.stream().distinct().sorted().toList();
        }
        Stream<Integer> all = depth == Depth.QUICK
                ? Stream.of(100, 2000, 100_000)
                : Stream.of(10, 100, 1000, 4000, 100_000, 1_000_000);
        return all.filter(m -> m <= problem.mostPoints()).toList();
    }

    private List<Solver> solversAt(SolverProblem problem, int m) {
        return m <= Math.min(MOST_DENSE_POINTS, Memory.mostPoints(backend))
                ? List.of(Solver.DENSE, problem.solver())
                : List.of(problem.solver());
    }

    private Cell cell(SolverProblem problem, Solver solver, int m) {
        String name = solver + " (" + problem.kernel().family() + ", d = " + problem.dimension() + ")";
        return new Cell(Operation.FIT, name, m, backend.threads());
    }

    private ObjectNode describe(SolverProblem problem, JmhResults results) {
        ObjectNode json = Json.object()
                .put("solver", problem.solver().toString())
                .put("kernel", problem.kernel().family().toString())
                .put("d", problem.dimension());
        List<Integer> compared = new ArrayList<>();
        List<Double> speedups = new ArrayList<>();
        ArrayNode list = Json.array();
        for (int m : sizesOf(problem)) {
            Timing own = results.timing(cell(problem, problem.solver(), m)).orElseThrow();
            ObjectNode entry = list.addObject().put("m", m).setAll(toJson(own));
            if (problem.solver() != Solver.STATE_SPACE) {
                FittedModel model = FittedModel.of(problem.state(m, problem.solver()), backend);
                entry.put("rank", model.rank()).put("approximationError", model.approximationError());
            }
            results.timing(cell(problem, Solver.DENSE, m)).ifPresent(dense -> {
                entry.put("speedup", dense.mean() / own.mean()).set("dense", toJson(dense));
                compared.add(m);
                speedups.add(dense.mean() / own.mean());
            });
        }
        OptionalInt crossover = crossover(compared, speedups);
        json.put("overtakesDenseAt", crossover.isPresent() ? Integer.valueOf(crossover.getAsInt()) : null)
                .put(
                        "fasterAtEverySize",
                        !speedups.isEmpty() && speedups.stream().allMatch(speedup -> speedup > 1));
        return json.set("measurements", list);
    }

    private static ObjectNode toJson(Timing timing) {
        return Json.object()
                .put("seconds", timing.mean())
                .put("margin", timing.margin())
                .put("allocatedBytes", timing.allocatedBytes());
    }

    /** The m from which the speed-up stays above 1, on a straight line between two sizes on logarithmic scales. */
    static OptionalInt crossover(List<Integer> sizes, List<Double> speedups) {
        int ahead = sizes.size();
        while (ahead > 0 && speedups.get(ahead - 1) > 1) {
            ahead--;
        }
        if (ahead == sizes.size()) {
            return OptionalInt.empty();
        }
        if (ahead == 0) {
            return OptionalInt.of(sizes.get(0));
        }
        double lag = -Math.log(speedups.get(ahead - 1));
        double share = lag / (lag + Math.log(speedups.get(ahead)));
        double below = sizes.get(ahead - 1);
        return OptionalInt.of((int) Math.round(below * Math.pow(sizes.get(ahead) / below, share)));
    }
}
