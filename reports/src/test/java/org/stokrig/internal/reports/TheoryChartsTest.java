package org.stokrig.internal.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.reports.chart.Point;
import org.stokrig.internal.reports.page.Block;

class TheoryChartsTest {
    @Test
    void theLineHasTheTheorysSlopeAndNotTheMeasuredOne() {
        Chart chart = first(TheoryCharts.blocks(new Checks(Samples.checks("simd"))));
        assertThat(BenchTest.points(chart, "exp")).extracting(Point::y).containsExactly(0.2, 0.05);
        List<Point> line = BenchTest.points(chart, "");
        assertThat(line.get(1).y() / line.get(0).y()).isCloseTo(Math.pow(4, -0.5), within(1e-12));
    }

    @Test
    void theScaledImseIsDrawnAgainstItsLimit() {
        Checks checks = new Checks(Samples.checks("simd", "theorem4.large.d3"));
        Chart chart = first(TheoryCharts.blocks(checks));
        assertThat(BenchTest.points(chart, "d = 3")).extracting(Point::x).containsExactly(100.0, 400.0);
        assertThat(BenchTest.points(chart, "the limit")).extracting(Point::y).containsExactly(1.0, 1.0);
        assertThat(checks.byGroup()).containsOnlyKeys("theorem4.large", "backend.residual");
    }

    static Chart first(List<Block> blocks) {
        return blocks.stream()
                .filter(Block.Charts.class::isInstance)
                .map(block -> ((Block.Charts) block).charts().get(0))
                .findFirst()
                .orElseThrow();
    }
}
