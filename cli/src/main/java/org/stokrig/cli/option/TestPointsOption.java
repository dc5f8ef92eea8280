package org.stokrig.cli.option;

import org.jspecify.annotations.Nullable;
import org.stokrig.decision.Analysis;
import picocli.CommandLine.Option;

/** The {@code --test-points} option. */
public final class TestPointsOption {
    @Option(
            names = "--test-points",
            paramLabel = "N",
            description = "The number of points from the law to average over. Default: 10000.")
    private @Nullable Integer count;

    public Analysis applyTo(Analysis analysis) {
        return count == null ? analysis : analysis.testPoints(count);
    }
}
