package org.stokrig.internal.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.results.JmhFile;
import org.stokrig.internal.results.Machine;
import org.stokrig.internal.results.ResultProvenance;
import org.stokrig.internal.results.SolverResults;
import org.stokrig.internal.results.SolverResults.AgainstDense;
import org.stokrig.internal.results.SolverResults.AtSize;
import org.stokrig.internal.results.SolverResults.Cost;
import org.stokrig.internal.results.SolverResults.Rank;
import org.stokrig.internal.results.SolverResults.SolverCurve;
import org.stokrig.internal.results.Units;
import org.stokrig.internal.solver.Memory;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Solver;

/**
 * Times each fast solver side by side with the dense one, on one backend.
 *
 * @param sizes the values of m, or none for the depth's own
 */
public record SolverSuite(Depth depth, List<Integer> sizes, Backend backend, Consumer<String> progress) {

    /** Dense is left out beyond this, where one fit would take from seconds to days. */
    private static final int MOST_DENSE_POINTS = 10_000;

    public SolverSuite {
        if (sizes.stream().anyMatch(m -> m < 2)) {
            throw new BadInputException("--sizes must all be at least 2, but are " + sizes);
        }
    }

    /** Runs the suite, writes its result files to {@code folder}, and returns the contents of solvers.json. */
    public SolverResults run(String command, OptionalInt rounds, Profilers profilers, Path folder) {
        JmhResults results = new JmhResults();
        Forks forks = new Forks(depth, profilers);
        for (int round = 0; round < rounds.orElse(depth.choose(1, 1, 2)); round++) {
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
        SolverResults found = new SolverResults(
                command,
                backend.name(),
                backend.threads(),
                Machine.current(),
                Optional.of(ResultProvenance.now(List.of(backend.name()))),
                SolverProblem.ALL.stream()
                        .map(problem -> curve(problem, results))
                        .toList());
        results.write(folder.resolve(JmhFile.SOLVERS), cell -> true);
        SolverResults.FORMAT.write(found, folder.resolve(SolverResults.FILE_NAME));
        return found;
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

    private SolverCurve curve(SolverProblem problem, JmhResults results) {
        List<Integer> compared = new ArrayList<>();
        List<Double> speedups = new ArrayList<>();
        List<AtSize> measurements = new ArrayList<>();
        for (int m : sizesOf(problem)) {
            Timing own = results.timing(cell(problem, problem.solver(), m)).orElseThrow();
            Optional<Rank> rank = Optional.empty();
            if (problem.solver() == Solver.FINITE_RANK || problem.solver() == Solver.LOW_RANK) {
                FittedModel model = FittedModel.of(problem.state(m, problem.solver()), backend);
                rank = Optional.of(new Rank(model.rank(), model.approximationError()));
            }
            Optional<AgainstDense> against = results.timing(cell(problem, Solver.DENSE, m))
                    .map(dense -> new AgainstDense(dense.mean() / own.mean(), cost(dense)));
            against.ifPresent(dense -> {
                compared.add(m);
                speedups.add(dense.speedup());
            });
            measurements.add(new AtSize(m, cost(own), rank, against));
        }
        OptionalInt crossover = crossover(compared, speedups);
        return new SolverCurve(
                problem.solver().toString(),
                problem.kernel().family().toString(),
                problem.dimension(),
                crossover.isPresent() ? Integer.valueOf(crossover.getAsInt()) : null,
                !speedups.isEmpty() && speedups.stream().allMatch(speedup -> speedup > 1),
                measurements);
    }

    private static Cost cost(Timing timing) {
        return new Cost(timing.mean(), timing.margin(), timing.allocatedBytes());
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
