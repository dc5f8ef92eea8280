package org.stokrig.internal.reports;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.stokrig.internal.reports.StudyTable.Line;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.reports.page.Page.Tone;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.verification.studies.StudyFiles;
import org.stokrig.io.InputException;

/** What a report says of a study's folder. */
final class StudyPart {
    private static final String PLANNING = "planning";
    private static final String ADAPTIVE = "adaptive";
    private static final List<String> PAPER =
            List.of("dejong1", "griewank1", "dejong3", "griewank10", "queue", ADAPTIVE, PLANNING);
    private static final Map<String, String> TITLES = Map.of(
            "dejong1", "De Jong's functions of 1 covariate",
            "griewank1", "Griewank's functions of 1 covariate",
            "dejong3", "De Jong's functions of 3 covariates",
            "griewank10", "Griewank's functions of 10 covariates",
            "queue", "The queue");

    private static final Map<String, String> HEADERS = Map.of(
            "ours_median", "our median", "gap_in_se", "gap in standard errors", "theory_slope", "theory's slope");

    private final Path folder;
    private final StudyTable rows;
    private final StudyTable comparison;
    private final StudyCharts charts = new StudyCharts();
    private final List<Block> blocks = new ArrayList<>();

    private StudyPart(Path folder, StudyTable rows) {
        this.folder = folder;
        this.rows = rows;
        this.comparison = StudyTable.read(folder.resolve("comparison.csv"));
    }

    static StudyTable rows(Path folder) {
        Path file = folder.resolve(StudyFiles.TABLE);
        StudyTable rows = StudyTable.read(file);
        if (rows.isEmpty()) {
            throw new InputException(file.toString(), "missing or empty; run the study's command again", null);
        }
        return rows;
    }

    /** The hardware, versions and commands in study.json. */
    static List<List<String>> origin(JsonNode json) {
        List<List<String>> facts = Origin.of(StudyFiles.FILE_NAME, json, Fields.texts(json, "commands"));
        facts.add(List.of("seed", Long.toString(Fields.whole(json, "seed"))));
        facts.add(List.of(
                "processor time",
                Units.duration(json.path("processorSeconds")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .sum())));
        return facts;
    }

    static Part of(Path folder, StudyTable rows, List<List<String>> origin) {
        StudyPart part = new StudyPart(folder, rows);
        part.blocks.add(new Block.Paragraph("The experiments of Li, Gao and Du (doi 10.1287/ijoc.2022.1263), run again."
                + " A marker is a mean over macro replications, with a bar of one standard error each way. A hollow"
                + " marker is the paper's value; those from its figures are good to 10%. A mean of 0 has no place on these"
                + " logarithmic axes."));
        part.addProblems();
        part.addAdaptive();
        part.addPlanning();
        part.addComparison();
        part.addSlopes();
        List<List<String>> facts = new ArrayList<>(origin);
        facts.add(List.of("backend", Units.list(rows.values("backend"))));
        return new Part(Tone.NEUTRAL, part.headline(), part.summary(), part.blocks, facts);
    }

    private String headline() {
        int all = comparison.lines().size();
        if (all == 0) {
            return Units.count(rows.lines().size(), "result") + ", none compared with a published value";
        }
        return "Agrees with " + comparison.where("agrees", "true").lines().size() + " of "
                + Units.count(all, "published value") + " compared";
    }

    private List<Block> summary() {
        List<String> studied = rows.values("problem").stream()
                .map(problem -> problem.startsWith(ADAPTIVE) ? ADAPTIVE : problem)
                .distinct()
                .toList();
        DoubleSummaryStatistics macros = rows.lines().stream()
                .filter(line -> !line.text("procedure").equals("subsample"))
                .mapToDouble(line -> line.number("macros"))
                .summaryStatistics();
        String least = Units.round(macros.getMin());
        String most = Units.round(macros.getMax());
        List<Block> summary = new ArrayList<>(List.of(new Block.Paragraph("Studied " + Units.list(studied)
                + (most.isEmpty() ? "." : ". Macro replications for each mean: " + Units.span(least, most) + "."))));
        List<String> absent =
                PAPER.stream().filter(name -> !studied.contains(name)).toList();
        if (!absent.isEmpty()) {
            summary.add(new Block.Notice("A part of the paper, without " + Units.list(absent) + "."));
        }
        long reached = comparison.lines().stream()
                .filter(line -> !line.text("ours").isEmpty())
                .count();
        if (reached > 0 && reached < charts.publishedCount()) {
            summary.add(new Block.Notice("This study has a result for " + reached + " of the " + charts.publishedCount()
                    + " published values that stokrig lists."));
        }
        long failed = (long)
                rows.lines().stream().mapToDouble(line -> line.number("failed")).sum();
        if (failed > 0) {
            summary.add(new Block.Notice(
                    "Left out of the means, as a fit failed: " + Units.count(failed, "macro replication") + "."));
        }
        if (comparison.isEmpty() && rows.lines().stream().anyMatch(charts::isPublished)) {
            summary.add(missing("comparison.csv"));
        }
        return summary;
    }

    private void addProblems() {
        for (StudyTable problem : rows.by("problem")) {
            String name = problem.first().text("problem");
            if (!name.equals(PLANNING) && !name.startsWith(ADAPTIVE)) {
                blocks.add(new Block.Heading(TITLES.getOrDefault(name, name)));
                if (name.equals("queue")) {
                    blocks.add(new Block.Paragraph("As in the paper, these are the models' own MSE and APFS. The other"
                            + " problems are measured against the truth."));
                }
                addFigures(problem, "The other settings");
            }
        }
    }

    private void addAdaptive() {
        StudyTable cases = new StudyTable(rows.lines().stream()
                .filter(line -> line.text("problem").startsWith(ADAPTIVE))
                .toList());
        if (cases.isEmpty()) {
            return;
        }
        blocks.add(new Block.Heading("Adaptive against static sampling"));
        blocks.add(new Block.Paragraph("A solid line adds each point where the MSE is greatest. A dashed line samples"
                + " the points at random."));
        addFigures(cases, "The other cases");
        StudyTable gains = StudyTable.read(folder.resolve("adaptive.csv"));
        List<Line> atLargest =
                gains.by("problem", "kernel", "sampling", "n", "noise", "test_points", "measure").stream()
                        .map(curve ->
                                Collections.max(curve.lines(), Comparator.comparingDouble(line -> line.number("m"))))
                        .toList();
        blocks.add(
                gains.isEmpty()
                        ? missing("adaptive.csv")
                        : new Block.Fold(
                                "Both at the largest m",
                                List.of(table(
                                        atLargest,
                                        "problem kernel noise measure m",
                                        "static adaptive ratio gap_in_se"))));
    }

    private void addFigures(StudyTable lines, String others) {
        List<StudyTable> panels = StudyCharts.panels(lines);
        // The panel to show first is one that the paper has values for.
        StudyTable main = panels.stream()
                .filter(panel -> charts.hasPublished(panel.first()))
                .findFirst()
                .orElse(panels.get(0));
        blocks.add(new Block.Charts(charts.figures(main)));
        Block.Charts rest = new Block.Charts(panels.stream()
                .filter(panel -> !panel.equals(main))
                .flatMap(panel -> charts.figures(panel).stream())
                .toList());
        if (!rest.charts().isEmpty()) {
            blocks.add(
                    new Block.Fold(others + ", in " + Units.count(rest.charts().size(), "chart"), List.of(rest)));
        }
    }

    private void addPlanning() {
        StudyTable lines = rows.where("problem", PLANNING);
        if (lines.isEmpty()) {
            return;
        }
        StudyTable plans = StudyTable.read(folder.resolve("planning.csv"));
        blocks.add(new Block.Heading("Planning m from a pilot sample"));
        blocks.add(
                new Block.Paragraph("A line through subsamples of the pilot predicts the m that reaches a target. The"
                        + " marker beyond the pilot's size is what a simulation of that many points then gave."));
        blocks.add(new Block.Charts(StudyCharts.panels(lines).stream()
                .map(panel -> charts.planning(panel, plans))
                .toList()));
        blocks.add(
                plans.isEmpty()
                        ? missing("planning.csv")
                        : table(
                                plans.lines(),
                                "sampling kernel noise predicted_m",
                                "target mean median slope intercept"));
    }

    private void addComparison() {
        if (comparison.isEmpty()) {
            return;
        }
        blocks.add(new Block.Heading("Beside the published values"));
        blocks.add(new Block.Paragraph("A result agrees if it lies within 25%, or three of its standard errors."));
        Function<String, Block> agreeing = agrees -> table(
                comparison.where("agrees", agrees).lines(),
                "problem sampling kernel m measure macros",
                "published ours ours_median ratio");
        int differing = comparison.where("agrees", "false").lines().size();
        if (differing > 0) {
            blocks.addAll(List.of(new Block.Paragraph("These do not, or have no result:"), agreeing.apply("false")));
        }
        if (differing < comparison.lines().size()) {
            blocks.add(new Block.Fold("Those that agree", List.of(agreeing.apply("true"))));
        }
    }

    private void addSlopes() {
        StudyTable slopes = StudyTable.read(folder.resolve("slopes.csv"));
        if (!slopes.isEmpty()) {
            blocks.add(new Block.Heading("Each rate beside the theory's"));
            blocks.add(new Block.Paragraph("The slope on log-log axes, over the larger half of a curve's sizes. The"
                    + " theory's slope is an upper bound for large m, and is for static sampling."));
            for (StudyTable measure : slopes.by("measure")) {
                String exact = "problem sampling n noise procedure kernel from_m to_m";
                blocks.add(new Block.Fold(
                        "The slopes of " + measure.first().text("measure"),
                        List.of(table(measure.lines(), exact, "slope theory_slope"))));
            }
        }
    }

    /** Columns as they stand, then columns to round. */
    private static Block table(List<Line> lines, String exact, String rounded) {
        List<String> header = List.of((exact + " " + rounded).split(" ", -1));
        List<String> toRound = List.of(rounded.split(" ", -1));
        return new Block.Table(
                header.stream()
                        .map(column -> HEADERS.getOrDefault(column, column.replace('_', ' ')))
                        .toList(),
                lines.stream()
                        .map(line -> header.stream()
                                .map(column -> toRound.contains(column) ? line.rounded(column) : line.text(column))
                                .toList())
                        .toList());
    }

    private static Block missing(String file) {
        return new Block.Notice(file + " is missing. The study's command writes it again.");
    }
}
