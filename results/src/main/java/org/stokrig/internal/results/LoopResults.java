package org.stokrig.internal.results;

import java.util.List;
import org.stokrig.internal.storage.FileFormat;

/** loop.json: runs chosen by {@code next} beside random runs, on problems whose true means are known. */
public record LoopResults(
        String command, int repeats, Machine machine, ResultProvenance provenance, List<ProblemResult> problems) {
    public static final String FILE_NAME = "loop.json";
    public static final ResultFormat<LoopResults> FORMAT =
            new ResultFormat<>(new FileFormat("stokrig-loop", 1), LoopResults.class);

    /**
     * One problem.
     *
     * @param batch the runs between two fits
     * @param regretRatio the mean regret of chosen runs over that of random runs, at the last stage
     */
    public record ProblemResult(
            String name, int designs, int covariates, int batch, List<Stage> stages, Mean regretRatio, Stop stop) {
        public ProblemResult {
            RecordJson.require(!stages.isEmpty(), "stages", "a list with at least one stage");
        }

        public Stage last() {
            return stages.get(stages.size() - 1);
        }
    }

    /** Both policies after this many runs, the first ones included. */
    public record Stage(int runs, Quality next, Quality random) {}

    /**
     * How good the selections are over the law.
     *
     * @param right the share at which the truly best design is selected
     * @param regret the true mean of the selected design, less that of the best, in size
     * @param worstRegret that of the worst repeat
     */
    public record Quality(Mean right, Mean regret, double worstRegret) {}

    /**
     * The loop at the first fit whose IPFS met the target, or at its limit of runs if none did.
     *
     * @param met the repeats that met it
     * @param falseShare the true share of selections that are worse than the best by {@code delta} or more
     */
    public record Stop(double target, double delta, int met, Mean runs, Mean falseShare) {}

    /** A mean over the repeats. */
    public record Mean(double value, double standardError) {}
}
