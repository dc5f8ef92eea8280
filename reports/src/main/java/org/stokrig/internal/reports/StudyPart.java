package org.stokrig.internal.reports;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.reports.page.Page.Tone;
import org.stokrig.internal.results.StudyResults;
import org.stokrig.internal.results.StudyResults.AdaptiveGain;
import org.stokrig.internal.results.StudyResults.Agreement;
import org.stokrig.internal.results.StudyResults.PlannedSize;
import org.stokrig.internal.results.StudyResults.RowResult;
import org.stokrig.internal.results.StudyResults.Slope;
import org.stokrig.internal.results.Units;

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

    private final StudyResults study;
    private final List<RowResult> rows;
    private final List<Agreement> comparison;
    private final StudyCharts charts = new StudyCharts();
    private final List<Block> blocks = new ArrayList<>();

    /** A column of a table on the page. */
    private record Column<T>(String header, Function<T, Object> cell) {}

    private StudyPart(StudyResults study) {
        this.study = study;
        this.rows = study.rows();
        this.comparison = study.comparison();
    }

    static Part of(StudyResults study) {
        StudyPart part = new StudyPart(study);
        part.blocks.add(new Block.Paragraph("The experiments of Li, Gao and Du (doi 10.1287/ijoc.2022.1263), run again."
                + " A marker is a mean over macro replications, with a bar of one standard error each way. A hollow"
                + " marker is the paper's value; those from its figures are good to 10%. A mean of 0 has no place on these"
                + " logarithmic axes."));
        part.addProblems();
        part.addAdaptive();
        part.addPlanning();
        part.addComparison();
        part.addSlopes();
        return new Part(Tone.NEUTRAL, part.headline(), part.summary(), part.blocks, part.origin());
    }

    private List<List<String>> origin() {
        StudyResults.Run run = study.run();
        List<List<String>> facts =
                Origin.of(StudyResults.FILE_NAME, StudyResults.FORMAT, run.commands(), run.machine(), run.provenance());
        facts.add(List.of("seed", Long.toString(run.seed())));
        facts.add(List.of(
                "processor time",
                Units.duration(run.processorSeconds().values().stream()
                        .mapToDouble(Double::doubleValue)
                        .sum())));
        facts.add(List.of(
                "backend",
                Units.list(rows.stream().map(RowResult::backend).distinct().toList())));
        return facts;
    }

    private String headline() {
        int all = comparison.size();
        if (all == 0) {
            return Units.count(rows.size(), "result") + ", none compared with a published value";
        }
        return "Agrees with " + comparison.stream().filter(Agreement::agrees).count() + " of "
                + Units.count(all, "published value") + " compared";
    }

    private List<Block> summary() {
        List<String> studied = rows.stream()
                .map(line -> line.settings().problem())
                .map(problem -> problem.startsWith(ADAPTIVE) ? ADAPTIVE : problem)
                .distinct()
                .toList();
        DoubleSummaryStatistics macros = rows.stream()
                .filter(line -> !line.settings().procedure().equals("subsample"))
                .mapToDouble(RowResult::macros)
                .summaryStatistics();
        String least = Units.round(macros.getMin());
        String most = Units.round(macros.getMax());
        List<Block> summary = new ArrayList<>(List.of(new Block.Paragraph("Studied " + Units.list(studied)
                + (most.isEmpty()
                        ? "."
                        : ". Macro replications (independent repeats) for each mean: " + Units.span(least, most)
                                + "."))));
        List<String> absent =
                PAPER.stream().filter(name -> !studied.contains(name)).toList();
        if (!absent.isEmpty()) {
            summary.add(new Block.Notice("A part of the paper, without " + Units.list(absent) + "."));
        }
        long reached = comparison.stream()
                .filter(line -> Double.isFinite(line.ours().mean()))
                .count();
        if (reached > 0 && reached < charts.publishedCount()) {
            summary.add(new Block.Notice("This study has a result for " + reached + " of the " + charts.publishedCount()
                    + " published values that stokrig lists."));
        }
        long failed = rows.stream().mapToLong(RowResult::failed).sum();
        if (failed > 0) {
            summary.add(new Block.Notice(
                    "Left out of the means, as a fit failed: " + Units.count(failed, "macro replication") + "."));
        }
        if (comparison.isEmpty() && rows.stream().map(RowResult::settings).anyMatch(charts::isPublished)) {
            summary.add(missing(StudyResults.COMPARISON));
        }
        return summary;
    }

    private void addProblems() {
        for (List<RowResult> problem : Groups.of(rows, line -> line.settings().problem())) {
            String name = problem.get(0).settings().problem();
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
        List<RowResult> cases = rows.stream()
                .filter(line -> line.settings().problem().startsWith(ADAPTIVE))
                .toList();
        if (cases.isEmpty()) {
            return;
        }
        blocks.add(new Block.Heading("Adaptive against static sampling"));
        blocks.add(new Block.Paragraph("A solid line adds each point where the MSE is greatest. A dashed line samples"
                + " the points at random."));
        addFigures(cases, "The other cases");
        List<AdaptiveGain> atLargest = Groups.of(
                        study.adaptive(),
                        line -> List.of(
                                line.problem(),
                                line.kernel(),
                                line.sampling(),
                                line.n(),
                                line.noise(),
                                line.testPoints(),
                                line.measure()))
                .stream()
                .map(curve -> Collections.max(curve, Comparator.comparingInt(AdaptiveGain::m)))
                .toList();
        List<Column<AdaptiveGain>> columns = List.of(
                new Column<>("problem", AdaptiveGain::problem),
                new Column<>("kernel", AdaptiveGain::kernel),
                new Column<>("noise", AdaptiveGain::noise),
                new Column<>("measure", AdaptiveGain::measure),
                new Column<>("m", AdaptiveGain::m),
                new Column<>("static", AdaptiveGain::staticMean),
                new Column<>("adaptive", AdaptiveGain::adaptiveMean),
                new Column<>("ratio", AdaptiveGain::ratio),
                new Column<>("gap in standard errors", AdaptiveGain::gapInSe));
        blocks.add(
                atLargest.isEmpty()
                        ? missing(StudyResults.ADAPTIVE)
                        : new Block.Fold("Both at the largest m", List.of(table(atLargest, columns))));
    }

    private void addFigures(List<RowResult> lines, String others) {
        List<List<RowResult>> panels = StudyCharts.panels(lines);
        // The panel to show first is one that the paper has values for.
        List<RowResult> main = panels.stream()
                .filter(panel -> charts.hasPublished(panel.get(0).settings()))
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
        List<RowResult> lines = rows.stream()
                .filter(line -> line.settings().problem().equals(PLANNING))
                .toList();
        if (lines.isEmpty()) {
            return;
        }
        List<PlannedSize> plans = study.planning();
        blocks.add(new Block.Heading("Planning m from a pilot sample"));
        blocks.add(
                new Block.Paragraph("A line through subsamples of the pilot predicts the m that reaches a target. The"
                        + " marker beyond the pilot's size is what a simulation of that many points then gave."));
        blocks.add(new Block.Charts(StudyCharts.panels(lines).stream()
                .map(panel -> charts.planning(panel, plans))
                .toList()));
        List<Column<PlannedSize>> columns = List.of(
                new Column<>("sampling", PlannedSize::sampling),
                new Column<>("kernel", PlannedSize::kernel),
                new Column<>("noise", PlannedSize::noise),
                new Column<>("predicted m", plan -> Objects.toString(plan.predictedM(), "")),
                new Column<>("target", PlannedSize::target),
                new Column<>("mean", plan -> Units.withError(plan.mean(), plan.meanSe())),
                new Column<>("median", PlannedSize::median),
                new Column<>("slope", PlannedSize::slope),
                new Column<>("intercept", PlannedSize::intercept));
        blocks.add(plans.isEmpty() ? missing(StudyResults.PLANNING) : table(plans, columns));
    }

    private void addComparison() {
        if (comparison.isEmpty()) {
            return;
        }
        blocks.add(new Block.Heading("Beside the published values"));
        blocks.add(new Block.Paragraph("A result agrees if it lies within 25%, or three of its standard errors."));
        List<Column<Agreement>> columns = List.of(
                new Column<>("problem", Agreement::problem),
                new Column<>("sampling", Agreement::sampling),
                new Column<>("kernel", Agreement::kernel),
                new Column<>("m", Agreement::m),
                new Column<>("measure", Agreement::measure),
                new Column<>("macros", Agreement::macros),
                new Column<>("published", Agreement::published),
                new Column<>(
                        "ours",
                        line -> Units.withError(line.ours().mean(), line.ours().standardError())),
                new Column<>("our median", line -> line.ours().median()),
                new Column<>("ratio", Agreement::ratio));
        List<Agreement> agreeing = comparison.stream().filter(Agreement::agrees).toList();
        List<Agreement> differing =
                comparison.stream().filter(line -> !line.agrees()).toList();
        if (!differing.isEmpty()) {
            blocks.addAll(List.of(new Block.Paragraph("These do not, or have no result:"), table(differing, columns)));
        }
        if (!agreeing.isEmpty()) {
            blocks.add(new Block.Fold("Those that agree", List.of(table(agreeing, columns))));
        }
    }

    private void addSlopes() {
        List<Slope> slopes = study.slopes();
        if (!slopes.isEmpty()) {
            blocks.add(new Block.Heading("Each rate beside the theory's"));
            blocks.add(new Block.Paragraph("The slope on log-log axes, over the larger half of a curve's sizes. The"
                    + " theory's slope is an upper bound for large m, and is for static sampling."));
            List<Column<Slope>> columns = List.of(
                    new Column<>("problem", Slope::problem),
                    new Column<>("sampling", Slope::sampling),
                    new Column<>("n", Slope::n),
                    new Column<>("noise", Slope::noise),
                    new Column<>("procedure", Slope::procedure),
                    new Column<>("kernel", Slope::kernel),
                    new Column<>("from m", Slope::fromM),
                    new Column<>("to m", Slope::toM),
                    new Column<>("slope", line -> Units.withError(line.slope(), line.slopeSe())),
                    new Column<>("theory's slope", Slope::theorySlope));
            for (List<Slope> ofMeasure : Groups.of(slopes, Slope::measure)) {
                blocks.add(new Block.Fold(
                        "The slopes of " + ofMeasure.get(0).measure(), List.of(table(ofMeasure, columns))));
            }
        }
    }

    /** A double is rounded, and all else stands as it is. */
    private static <T> Block table(List<T> lines, List<Column<T>> columns) {
        return new Block.Table(
                columns.stream().map(Column::header).toList(),
                lines.stream()
                        .map(line -> columns.stream()
                                .map(column -> column.cell().apply(line))
                                .map(cell -> cell instanceof Double number ? Units.number(number) : cell.toString())
                                .toList())
                        .toList());
    }

    private static Block missing(String file) {
        return new Block.Notice(file + " is missing. The study's command writes it again.");
    }
}
