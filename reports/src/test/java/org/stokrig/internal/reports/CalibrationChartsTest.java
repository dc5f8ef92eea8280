package org.stokrig.internal.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.reports.chart.Point;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.results.CheckResult;
import org.stokrig.internal.results.Relation;
import org.stokrig.internal.results.Series;
import org.stokrig.internal.results.VerificationResults;

class CalibrationChartsTest {
    private static final CheckResult COVERAGE = check(
            "calibration.coverage.steep",
            0.9,
            new Series("steep", "", "", List.of(0.5, 0.99), List.of(0.4, 0.98), List.of(0.01, 0.05)));

    @Test
    void trueCoverageIsDrawnAgainstTheClaimedWithItsBarsKeptBelowOne() {
        Chart chart = TheoryChartsTest.first(blocks(COVERAGE));
        assertThat(BenchTest.points(chart, "steep"))
                .extracting(Point::x, Point::y)
                .containsExactly(tuple(0.5, 0.4), tuple(0.99, 0.98));
        assertThat(BenchTest.points(chart, "steep").get(1).high()).isEqualTo(1);
        assertThat(BenchTest.points(chart, "as claimed")).hasSize(2).allMatch(point -> point.x() == point.y());
    }

    @Test
    void falseSelectionsAreDrawnAgainstTheirPfs() {
        Series bins = Series.exact("steep", "", "", new double[] {0.01, 0.3}, new double[] {0, 0.2});
        Chart chart = TheoryChartsTest.first(blocks(check("calibration.pfs.steep", 0.1, bins)));
        assertThat(BenchTest.points(chart, "steep"))
                .extracting(Point::x, Point::y)
                .containsExactly(tuple(0.01, 0.0), tuple(0.3, 0.2));
    }

    @Test
    void eachSimulationHasARowOfItsOwnFigures() {
        List<Block> blocks = blocks(
                COVERAGE,
                check("calibration.ratio.steep", 1.25),
                check("calibration.ratio.steeper", 9),
                check(
                        "calibration.hetgp",
                        0.5,
                        new Series("steep", "", "", List.of(100.0), List.of(50.0), List.of(10.0))),
                check("calibration.warning.jump", 0, Series.exact("steep", "", "", new double[] {60}, new double[] {0.05
                })));
        assertThat(blocks)
                .filteredOn(Block.Table.class::isInstance)
                .extracting(table -> ((Block.Table) table).rows())
                .containsExactly(
                        List.of(List.of("steep", "90.0 ± 2.0%", "1.25 ± 0.02", "", "0.50 ± 0.20")),
                        List.of(List.of("steep", "5%")));
    }

    @Test
    void aRunWithoutTheGroupGetsNoSection() {
        assertThat(CalibrationCharts.blocks(new Checks(Samples.checks("simd")))).isEmpty();
    }

    private static List<Block> blocks(CheckResult... checks) {
        return CalibrationCharts.blocks(
                new Checks(VerificationResults.of("stokrig verify", "quick", 0, List.of(checks))));
    }

    private static CheckResult check(String id, double measured, Series... series) {
        return new CheckResult(
                id,
                "simd",
                true,
                measured,
                measured,
                Relation.NEAR,
                1,
                "a claim",
                "a reason",
                Optional.of(List.of(measured - 0.02, measured + 0.02)),
                List.of(series));
    }
}
