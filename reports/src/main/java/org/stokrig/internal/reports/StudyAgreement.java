package org.stokrig.internal.reports;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.results.Published;
import org.stokrig.internal.results.StudyResults;
import org.stokrig.internal.results.StudyResults.Agreement;
import org.stokrig.internal.results.Units;

/** How many of a study's results agree with the published values, and which do not. */
final class StudyAgreement {
    private StudyAgreement() {}

    /** The counts, by study. */
    static List<Block> counts(List<Agreement> lines) {
        List<StudyColumn<List<Agreement>>> columns = List.of(
                new StudyColumn<>("study", study -> study.get(0).problem()),
                new StudyColumn<>("values compared", List::size),
                new StudyColumn<>(
                        "agree",
                        study -> study.stream().filter(Agreement::agrees).count()),
                new StudyColumn<>(
                        "within 25%",
                        study -> study.stream()
                                .filter(line -> Published.isNear(line.ours().mean(), line.published()))
                                .count()),
                new StudyColumn<>("macro replications", StudyAgreement::macros));
        return List.of(
                StudyColumn.table(Groups.of(lines, Agreement::problem), columns),
                new Block.Paragraph(
                        "A result agrees if it lies within 25% of the published value, or three of its standard errors."));
    }

    /** Planning's line comes from one pilot sample, so only its mean counts macro replications. */
    private static String macros(List<Agreement> study) {
        IntSummaryStatistics counts = study.stream()
                .filter(line -> line.isPlotted() || line.measure().equals("mean"))
                .mapToInt(Agreement::macros)
                .summaryStatistics();
        return counts.getCount() == 0
                ? ""
                : Units.span(Integer.toString(counts.getMin()), Integer.toString(counts.getMax()));
    }

    /** A line for each curve on which some value differs. */
    static List<Block> differences(List<Agreement> lines) {
        List<List<Agreement>> curves = Groups.of(
                lines.stream().filter(line -> !line.agrees()).toList(),
                line -> List.of(
                        line.problem(), line.sampling(), line.n(), line.procedure(), line.kernel(), line.measure()));
        if (lines.isEmpty()) {
            return List.of();
        }
        List<StudyColumn<List<Agreement>>> columns = List.of(
                new StudyColumn<>("problem", curve -> curve.get(0).problem()),
                new StudyColumn<>("sampling", curve -> curve.get(0).sampling()),
                new StudyColumn<>("n", curve -> curve.get(0).n()),
                new StudyColumn<>("procedure", curve -> curve.get(0).procedure().orElse("")),
                new StudyColumn<>("kernel", curve -> curve.get(0).kernel()),
                new StudyColumn<>("measure", curve -> curve.get(0).measure()),
                new StudyColumn<>(
                        "ours over published",
                        curve -> curve.stream().map(StudyAgreement::ratio).collect(Collectors.joining("; "))));
        return List.of(
                new Block.Heading("Beside the published values"),
                new Block.Paragraph(StudyResults.COMPARISON + " has every value beside ours, with the standard error."),
                curves.isEmpty()
                        ? new Block.Paragraph("All agree.")
                        : new Block.Fold(
                                "Those that differ, or have no result", List.of(StudyColumn.table(curves, columns))));
    }

    private static String ratio(Agreement line) {
        return (Double.isFinite(line.ratio()) ? Units.number(line.ratio()) : "no result")
                + (line.isPlotted() ? " at m = " + line.m() : "");
    }
}
