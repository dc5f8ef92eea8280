package org.stokrig.internal.reports;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.reports.page.Page.Tone;
import org.stokrig.internal.results.Protocol;
import org.stokrig.internal.results.Published;
import org.stokrig.internal.results.StudyResults;
import org.stokrig.internal.results.StudyResults.AdaptiveGain;
import org.stokrig.internal.results.StudyResults.Agreement;
import org.stokrig.internal.results.StudyResults.PilotSpread;
import org.stokrig.internal.results.StudyResults.PlannedSize;
import org.stokrig.internal.results.StudyResults.RowResult;
import org.stokrig.internal.results.StudyResults.Slope;
import org.stokrig.internal.results.Units;

/** What a report says of a study's folder. */
final class StudyPart {
    static final String ADAPTIVE = "adaptive";

    private static final String PLANNING = Published.PLANNING;
    private static final String OTHER_PILOTS = "planning-pilots";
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

    private StudyPart(StudyResults study) {
        this.study = study;
        this.rows = study.rows();
        this.comparison = study.comparison();
    }

    static Part of(StudyResults study) {
        StudyPart part = new StudyPart(study);
        part.blocks.add(new Block.Paragraph("The experiments of Li, Gao and Du (doi 10.1287/ijoc.2022.1263), run again."
                + " A marker is a mean over macro replications, with a bar of one standard error each way. A dashed"
                + " line is the paper's curve, as a program read it from the authors' figure files."
                + " A mean of 0 has no place on these logarithmic axes."));
        part.addProblems();
        part.addAdaptive();
        part.addPlanning();
        part.addPilots();
        part.blocks.addAll(StudyAgreement.differences(part.comparison));
        part.addSlopes();
        return new Part(Tone.NEUTRAL, part.headline(), part.summary(), part.blocks, part.origin());
    }

    private List<List<String>> origin() {
        StudyResults.Run run = study.run();
        List<List<String>> facts = Origin.of(
                StudyResults.FILE_NAME,
                StudyResults.FORMAT.versionOf(run),
                run.commands(),
                run.machine(),
                run.provenance());
        facts.add(List.of("protocol", protocol().toString()));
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

    private Protocol protocol() {
        return Protocol.of(study.run().protocol());
    }

    private String headline() {
        return comparison.isEmpty()
                ? Units.count(rows.size(), "result") + ", none compared with a published value"
                : "Agrees with " + study.agreement();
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
        List<Block> summary = new ArrayList<>(
                comparison.isEmpty()
                        ? List.of(new Block.Paragraph("Studied " + Units.list(studied)
                                + (most.isEmpty()
                                        ? "."
                                        : ". Macro replications (independent repeats) for each mean: "
                                                + Units.span(least, most) + ".")))
                        : StudyAgreement.counts(comparison));
        summary.add(new Block.Paragraph(
                protocol() == Protocol.AUTHORS
                        ? "The protocol is authors: the fits, the search for the next point and planning's pilot sample"
                                + " follow the authors' scripts."
                        : "The protocol is best: the fits and the search for the next point are more thorough than the"
                                + " authors', and planning's pilot sample is not theirs."));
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
                    + " values that the paper gives."));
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
            if (!name.startsWith(PLANNING) && !name.startsWith(ADAPTIVE)) {
                blocks.add(new Block.Heading(TITLES.getOrDefault(name, name)));
                if (name.equals("queue")) {
                    blocks.add(new Block.Paragraph("As in the paper, these are the models' own MSE and APFS. The other"
                            + " problems are measured against the truth."));
                }
                addFigures(problem);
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
        blocks.add(
                new Block.Paragraph("Adaptive sampling adds each point where the MSE is greatest. Static sampling draws"
                        + " the points at random."));
        List<List<RowResult>> byCase = Groups.of(cases, line -> line.settings().problem());
        blocks.add(figures(StudyCharts.panels(byCase.get(0))));
        addFold(
                "The other cases",
                byCase.stream()
                        .skip(1)
                        .flatMap(lines -> StudyCharts.panels(lines).stream())
                        .toList());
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
        List<StudyColumn<AdaptiveGain>> columns = List.of(
                new StudyColumn<>("problem", AdaptiveGain::problem),
                new StudyColumn<>("kernel", AdaptiveGain::kernel),
                new StudyColumn<>("noise", AdaptiveGain::noise),
                new StudyColumn<>("measure", AdaptiveGain::measure),
                new StudyColumn<>("m", AdaptiveGain::m),
                new StudyColumn<>("static", AdaptiveGain::staticMean),
                new StudyColumn<>("adaptive", AdaptiveGain::adaptiveMean),
                new StudyColumn<>("ratio", AdaptiveGain::ratio),
                new StudyColumn<>("gap in standard errors", AdaptiveGain::gapInSe));
        blocks.add(
                atLargest.isEmpty()
                        ? missing(StudyResults.ADAPTIVE)
                        : new Block.Fold("Both at the largest m", List.of(StudyColumn.table(atLargest, columns))));
    }

    private void addFigures(List<RowResult> lines) {
        List<List<RowResult>> panels = StudyCharts.panels(lines);
        // The panel to show first is one that the paper has values for.
        List<RowResult> main = panels.stream()
                .filter(panel -> charts.hasPublished(panel.get(0).settings()))
                .findFirst()
                .orElse(panels.get(0));
        blocks.add(figures(List.of(main)));
        addFold(
                "The other settings",
                panels.stream().filter(panel -> !panel.equals(main)).toList());
    }

    private Block.Charts figures(List<List<RowResult>> panels) {
        return new Block.Charts(
                panels.stream().flatMap(panel -> charts.figures(panel).stream()).toList());
    }

    private void addFold(String name, List<List<RowResult>> panels) {
        Block.Charts folded = figures(panels);
        if (!folded.charts().isEmpty()) {
            blocks.add(
                    new Block.Fold(name + ", in " + Units.count(folded.charts().size(), "chart"), List.of(folded)));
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
        List<StudyColumn<PlannedSize>> columns = List.of(
                new StudyColumn<>("sampling", PlannedSize::sampling),
                new StudyColumn<>("kernel", PlannedSize::kernel),
                new StudyColumn<>("noise", PlannedSize::noise),
                new StudyColumn<>("predicted m", plan -> Objects.toString(plan.predictedM(), "")),
                new StudyColumn<>("target", PlannedSize::target),
                new StudyColumn<>("mean", plan -> Units.withError(plan.mean(), plan.meanSe())),
                new StudyColumn<>("median", PlannedSize::median),
                new StudyColumn<>("slope", PlannedSize::slope),
                new StudyColumn<>("intercept", PlannedSize::intercept));
        blocks.add(plans.isEmpty() ? missing(StudyResults.PLANNING) : StudyColumn.table(plans, columns));
    }

    private void addPilots() {
        if (rows.stream().noneMatch(line -> line.settings().problem().equals(OTHER_PILOTS))) {
            return;
        }
        blocks.add(new Block.Heading("Planning m from other pilot samples"));
        blocks.add(
                new Block.Paragraph(
                        "The predicted m over independent pilot samples. This spread, and not one pilot's"
                                + " result, is what to expect of the method. A line that does not fall never meets the target."));
        List<StudyColumn<PilotSpread>> columns = List.of(
                new StudyColumn<>("sampling", PilotSpread::sampling),
                new StudyColumn<>("n", PilotSpread::n),
                new StudyColumn<>("kernel", PilotSpread::kernel),
                new StudyColumn<>("noise", PilotSpread::noise),
                new StudyColumn<>("pilots", PilotSpread::pilots),
                new StudyColumn<>("least", line -> size(line.least())),
                new StudyColumn<>("lower quartile", line -> size(line.lowerQuartile())),
                new StudyColumn<>("median", line -> size(line.median())),
                new StudyColumn<>("upper quartile", line -> size(line.upperQuartile())),
                new StudyColumn<>("most", line -> size(line.most())),
                new StudyColumn<>(
                        "pilots within 25% of the paper's m", line -> Objects.toString(line.nearPublished(), "")));
        blocks.add(
                study.pilots().isEmpty() ? missing(StudyResults.PILOTS) : StudyColumn.table(study.pilots(), columns));
    }

    private static String size(double points) {
        return !Double.isFinite(points) ? "never" : points < 1e6 ? Long.toString((long) points) : Units.number(points);
    }

    private void addSlopes() {
        List<Slope> slopes = study.slopes();
        if (!slopes.isEmpty()) {
            blocks.add(new Block.Heading("Each rate beside the theory's"));
            blocks.add(new Block.Paragraph("The slope on log-log axes, over the larger half of a curve's sizes. The"
                    + " theory's slope is an upper bound for large m, and is for static sampling."));
            List<StudyColumn<Slope>> columns = List.of(
                    new StudyColumn<>("problem", Slope::problem),
                    new StudyColumn<>("sampling", Slope::sampling),
                    new StudyColumn<>("n", Slope::n),
                    new StudyColumn<>("noise", Slope::noise),
                    new StudyColumn<>("procedure", Slope::procedure),
                    new StudyColumn<>("kernel", Slope::kernel),
                    new StudyColumn<>("from m", Slope::fromM),
                    new StudyColumn<>("to m", Slope::toM),
                    new StudyColumn<>("slope", line -> Units.withError(line.slope(), line.slopeSe())),
                    new StudyColumn<>("theory's slope", Slope::theorySlope));
            for (List<Slope> ofMeasure : Groups.of(slopes, Slope::measure)) {
                blocks.add(new Block.Fold(
                        "The slopes of " + ofMeasure.get(0).measure(), List.of(StudyColumn.table(ofMeasure, columns))));
            }
        }
    }

    private static Block missing(String file) {
        return new Block.Notice(file + " is missing. The study's command writes it again.");
    }
}
