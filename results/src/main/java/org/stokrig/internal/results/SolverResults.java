package org.stokrig.internal.results;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.storage.FileFormat;

/** solvers.json: each fast solver timed beside the dense one, for a fit at given parameters. */
public record SolverResults(
        String command,
        String backend,
        int threads,
        Machine machine,
        Optional<ResultProvenance> provenance,
        List<SolverCurve> solvers) {
    public static final String FILE_NAME = "solvers.json";
    public static final ResultFormat<SolverResults> FORMAT =
            new ResultFormat<>(new FileFormat("stokrig-solvers", 1), SolverResults.class);

    /**
     * One solver on its problem.
     *
     * @param overtakesDenseAt the m from which it stays faster; null if there is none
     */
    public record SolverCurve(
            String solver,
            String kernel,
            int d,
            @Nullable Integer overtakesDenseAt,
            boolean fasterAtEverySize,
            List<AtSize> measurements) {}

    /**
     * What was measured on m points.
     *
     * @param features for a solver that has a rank
     * @param againstDense unless dense would take too long
     */
    public record AtSize(
            int m,
            @Inline Cost cost,
            @Inline Optional<Rank> features,
            @Inline Optional<AgainstDense> againstDense) {}

    /** The mean time of a fit, half the width of its 95% interval, and what it allocates. The last two may be NaN. */
    public record Cost(double seconds, double margin, double allocatedBytes) {
        public Cost {
            RecordJson.require(Double.isFinite(seconds), "seconds", "a number");
        }
    }

    /** The rank of a model, and the share of its mean squared error that this rank leaves out. */
    public record Rank(int rank, double approximationError) {}

    /** The dense solver's cost, and its time over the fast solver's. */
    public record AgainstDense(double speedup, Cost dense) {}
}
