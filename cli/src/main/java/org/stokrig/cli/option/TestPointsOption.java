package org.stokrig.cli.option;

import org.jspecify.annotations.Nullable;
import org.stokrig.decision.Analysis;
import picocli.CommandLine.Option;

/** The {@code --test-points} option. */
public final class TestPointsOption {
    /** The array that holds a point, and one design's prediction there. */
    private static final int BYTES_PER_POINT = 48;

    @Option(
            names = "--test-points",
            paramLabel = "N",
            description = "The number of points from the law to average over. Default: 10000.")
    private @Nullable Integer count;

    public Analysis applyTo(AnalysisOptions.Loaded loaded) {
        if (count == null) {
            return loaded.analysis();
        }
        if (!loaded.sampled()) {
            // A point has its coordinates, and each design's mean and MSE.
            int numbers = loaded.designs().covariates().size()
                    + 2 * loaded.designs().models().size();
            OptionLimits.requireMemory(
                    (BYTES_PER_POINT + (double) Double.BYTES * numbers) * count, "--test-points " + count);
        }
        return loaded.analysis().testPoints(count);
    }
}
