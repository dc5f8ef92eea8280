package org.stokrig.internal.reports.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.internal.reports.chart.Trace.Kind;

class ChartTest {
    @Test
    void aPowerLawIsStraightOnLogScalesAndEveryLabelIsText() {
        List<Point> points = List.of(Point.of(1, 1), Point.of(10, 1e3), Point.of(100, 1e6), Point.of(1e3, 0));
        String svg = new Chart(
                        "c",
                        "Cubes",
                        Axis.log("across"),
                        Axis.log("up"),
                        List.of(Kind.CURVE.of("", Pen.ofBackend("simd"), points)))
                .svg();
        assertThat(svg)
                .contains(">Cubes</text>", ">across</text>", ">up</text>", ">1e6</text>")
                .hasSizeLessThan(4000);
        Matcher line = Pattern.compile("#0072b2\"[^>]* d=\"M\\S+ \\S+l(\\S+) (\\S+) (\\S+) (\\S+)\"")
                .matcher(svg);
        assertThat(line.find()).isTrue();
        // Each of three points is rounded to a tenth of a pixel.
        assertThat(Double.parseDouble(line.group(1)))
                .isPositive()
                .isCloseTo(Double.parseDouble(line.group(3)), within(0.2));
        assertThat(Double.parseDouble(line.group(2)))
                .isNegative()
                .isCloseTo(Double.parseDouble(line.group(4)), within(0.2));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "5, 5",
        "1, 1.0000000000000002",
        "1e-140, 1e140",
        "1700000000, 1700000060",
        "-3e-9, 2e-9",
        "1e-320, 3e-320",
        "30, 90",
        "1.01, 4.9"
    })
    void anyRangeHasAFewTicksWithLabelsThatDiffer(double low, double high) {
        for (Axis axis : low > 1e-150 ? List.of(Axis.linear(""), Axis.log("")) : List.of(Axis.linear(""))) {
            double[] range = axis.range(DoubleStream.of(low, high), 0.05);
            assertThat(axis.ticks(range[0], range[1]))
                    .hasSizeBetween(2, 8)
                    .allMatch(tick -> range[0] <= tick && tick <= range[1])
                    .map(tick -> axis.format().apply(tick))
                    .doesNotHaveDuplicates()
                    .allMatch(label -> label.length() < 16);
        }
    }

    @Test
    void noOtherBackendTakesTheColourOfOneOfOurs() {
        List<Integer> ours = List.of("ejml", "jblas", "openblas", "simd").stream()
                .map(name -> Pen.ofBackend(name).rgb())
                .toList();
        assertThat(ours).doesNotHaveDuplicates();
        for (char name = 'a'; name <= 'z'; name++) {
            assertThat(Pen.ofBackend("mine-" + name).rgb()).isNotIn(ours);
        }
    }
}
