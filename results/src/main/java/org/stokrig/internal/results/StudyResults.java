package org.stokrig.internal.results;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.io.InputException;

/**
 * The files of a finished study: study.json and six tables. The tables depend on the scores alone, so the times, the
 * machine and the provenance are in study.json.
 *
 * <p>A study compares designs, which are the alternatives that a problem simulates. A design's IMSE (integrated mean
 * squared error) is the squared error of its model, averaged over the law of the covariates. The IPFS (integrated
 * probability of false selection) is the probability that the design with the best prediction is δ or more worse than
 * the best one. The APFS (approximate probability of false selection) is the models' own bound on that, at one point.
 * In each line, {@code macros} is the number of macro replications, or independent repeats, that did not fail.
 */
public record StudyResults(
        Run run,
        List<RowResult> rows,
        List<Slope> slopes,
        List<AdaptiveGain> adaptive,
        List<PlannedSize> planning,
        List<PilotSpread> pilots,
        List<Agreement> comparison) {
    public static final String FILE_NAME = "study.json";
    public static final String ROWS = "study.csv";
    public static final String SLOPES = "slopes.csv";
    public static final String ADAPTIVE = "adaptive.csv";
    public static final String PLANNING = "planning.csv";
    public static final String PILOTS = "pilots.csv";
    public static final String COMPARISON = "comparison.csv";
    public static final ResultFormat<Run> FORMAT = new ResultFormat<>(
            new FileFormat("stokrig-study", 2), Run.class, run -> Protocol.formatVersion(run.protocol()));

    /**
     * study.json.
     *
     * @param protocol see {@link Protocol#of}
     * @param provenance of the command that last wrote the tables. Each saved cell has its own
     * @param processorSeconds by problem
     */
    public record Run(
            long seed,
            Optional<Protocol> protocol,
            List<String> commands,
            Machine machine,
            Optional<ResultProvenance> provenance,
            Map<String, Double> processorSeconds) {}

    /** A measure over the macro replications. What there are too few for is NaN. */
    public record Statistics(
            @Key("*") double mean,
            @Key("*Se") double standardError,
            @Key("*Median") double median) {}

    /**
     * A line of study.csv.
     *
     * @param backend those that computed the row, joined by plus signs
     * @param maxImse with {@code ipfs}, what the paper plots for the problem: the true measure or the models' own
     * @param trueMaxImse the greatest of the designs' IMSEs, against the truth
     * @param modelMaxImse the same, as the models estimate it
     * @param modelIpfs the mean APFS
     * @param coverage the share of the 95% intervals that hold the truth
     */
    public record RowResult(
            @Inline RowSettings settings,
            int macros,
            int failed,
            String backend,
            @Inline Statistics maxImse,
            @Inline Statistics ipfs,
            @Inline Statistics trueMaxImse,
            @Inline Statistics trueIpfs,
            @Inline Statistics modelMaxImse,
            @Inline Statistics modelIpfs,
            @Inline Statistics coverage) {}

    /** A line of slopes.csv: the slope of a measure's logarithm on log m, beside that of the paper's Theorem 3. */
    public record Slope(
            String problem,
            String kernel,
            String sampling,
            int n,
            String procedure,
            String noise,
            int testPoints,
            String measure,
            int fromM,
            int toM,
            int macros,
            double slope,
            double slopeSe,
            double theorySlope) {}

    /**
     * A line of adaptive.csv: a measure under static and under adaptive sampling.
     *
     * @param gapInSe adaptive less static, in standard errors
     */
    public record AdaptiveGain(
            String problem,
            String kernel,
            String sampling,
            int m,
            int n,
            String noise,
            int testPoints,
            String measure,
            int macros,
            @Key("static") double staticMean,
            @Key("adaptive") double adaptiveMean,
            double ratio,
            double gapInSe) {}

    /**
     * A line of planning.csv: the m at which a line through subsamples of a pilot sample reaches the target, and the
     * maximal IMSE that was then found there.
     *
     * @param m the size of the pilot sample
     * @param predictedM null if the line does not fall
     */
    public record PlannedSize(
            String problem,
            String kernel,
            String sampling,
            int m,
            int n,
            String noise,
            int testPoints,
            int subsamples,
            double target,
            double slope,
            double intercept,
            @Nullable Long predictedM,
            int macros,
            double mean,
            double meanSe,
            double median) {}

    /**
     * A line of pilots.csv: the spread of the predicted m over pilot samples. A quantile is NaN where it falls on a
     * line that never meets the target.
     *
     * @param never the pilots with such a line
     * @param nearPublished the pilots that predict within 25% of the paper's m; null if it has none for these settings
     */
    public record PilotSpread(
            String kernel,
            String sampling,
            int m,
            int n,
            String noise,
            int testPoints,
            int pilots,
            double target,
            double least,
            double lowerQuartile,
            double median,
            double upperQuartile,
            double most,
            long never,
            @Nullable Long nearPublished) {}

    /**
     * A line of comparison.csv: a result beside its {@link Published} value.
     *
     * @param procedure empty in a file that has no such column
     */
    public record Agreement(
            String problem,
            String kernel,
            String sampling,
            int m,
            int n,
            int testPoints,
            String measure,
            int macros,
            double published,
            @Inline Statistics ours,
            double ratio,
            boolean agrees,
            Optional<String> procedure) {
        /** Whether the value is a point of a figure, and not from the planning table. */
        public boolean isPlotted() {
            return !problem.equals(Published.PLANNING);
        }
    }

    /** In words, as in "60 of 64 plotted points and 4 of 5 planning values"; empty if nothing was compared. */
    public String agreement() {
        return Stream.of(true, false)
                .map(plotted -> comparison.stream()
                        .filter(line -> line.isPlotted() == plotted)
                        .toList())
                .filter(lines -> !lines.isEmpty())
                .map(lines -> lines.stream().filter(Agreement::agrees).count() + " of "
                        + Units.count(lines.size(), lines.get(0).isPlotted() ? "plotted point" : "planning value"))
                .collect(Collectors.joining(" and "));
    }

    public static StudyResults read(Path folder) {
        Run run = FORMAT.read(folder.resolve(FILE_NAME));
        List<RowResult> rows = RecordCsv.read(RowResult.class, folder.resolve(ROWS));
        if (rows.isEmpty()) {
            throw new InputException(
                    folder.resolve(ROWS).toString(), "missing or empty; run the study's command again", null);
        }
        return new StudyResults(
                run,
                rows,
                RecordCsv.read(Slope.class, folder.resolve(SLOPES)),
                RecordCsv.read(AdaptiveGain.class, folder.resolve(ADAPTIVE)),
                RecordCsv.read(PlannedSize.class, folder.resolve(PLANNING)),
                RecordCsv.read(PilotSpread.class, folder.resolve(PILOTS)),
                RecordCsv.read(Agreement.class, folder.resolve(COMPARISON)));
    }

    /** study.csv comes last, so a folder that has it has the rest. */
    public void write(Path folder) {
        RecordCsv.write(slopes, folder.resolve(SLOPES));
        RecordCsv.write(adaptive, folder.resolve(ADAPTIVE));
        RecordCsv.write(planning, folder.resolve(PLANNING));
        RecordCsv.write(pilots, folder.resolve(PILOTS));
        RecordCsv.write(comparison, folder.resolve(COMPARISON));
        FORMAT.write(run, folder.resolve(FILE_NAME));
        RecordCsv.write(rows, folder.resolve(ROWS));
    }

    /** What {@code --json} prints: study.json, with the lines of study.csv and comparison.csv. */
    public ObjectNode toJson() {
        ObjectNode json = FORMAT.toJson(run);
        json.set("rows", RecordCsv.toJson(rows));
        return json.set("comparison", RecordCsv.toJson(comparison));
    }
}
