package org.stokrig.internal.reports.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An axis, whose range follows the data.
 *
 * @param format the label of a tick
 * @param anchors values that the range includes whatever the data
 */
public record Axis(String label, Scale scale, DoubleFunction<String> format, List<Double> anchors) {
    private static final int MOST_TICKS = 7;

    /** Beyond this, the width of a range could overflow. */
    private static final double LIMIT = 1e150;

    /** How values become lengths. */
    public enum Scale {
        LINEAR,
        LOG
    }

    public static Axis linear(String label) {
        return new Axis(label, Scale.LINEAR, Axis::shortest, List.of());
    }

    public static Axis log(String label) {
        return new Axis(label, Scale.LOG, Axis::shortest, List.of());
    }

    public Axis labelledBy(DoubleFunction<String> ticks) {
        return new Axis(label, scale, ticks, anchors);
    }

    public Axis including(double... values) {
        return new Axis(label, scale, format, DoubleStream.of(values).boxed().toList());
    }

    boolean shows(double value) {
        return Math.abs(value) < LIMIT && (scale == Scale.LINEAR || value > 1 / LIMIT);
    }

    /** The ends of the axis for these values, with this share of its length to spare at each. */
    double[] range(DoubleStream values, double spare) {
        var all = DoubleStream.concat(values, anchors.stream().mapToDouble(anchor -> anchor))
                .filter(this::shows)
                .map(value -> scale == Scale.LOG ? Math.log10(value) : value)
                .summaryStatistics();
        double width = all.getMax() - all.getMin();
        double size = scale == Scale.LOG ? 1 : Math.abs(all.getMax());
        double margin = width > Math.max(1e-11 * size, 1 / LIMIT) ? spare * width : size > 1 / LIMIT ? 0.3 * size : 1;
        if (scale == Scale.LOG) {
            return new double[] {Math.pow(10, all.getMin() - margin), Math.pow(10, all.getMax() + margin)};
        }
        boolean fromZero = anchors.contains(0.0) && all.getMin() == 0;
        return new double[] {fromZero ? 0 : all.getMin() - margin, all.getMax() + margin};
    }

    /** Round values in a range, few enough for their labels to fit. */
    List<Double> ticks(double low, double high) {
        if (scale == Scale.LINEAR || high < 3 * low) {
            return evenTicks(low, high);
        }
        int first = (int) Math.floor(Math.log10(low));
        int last = (int) Math.ceil(Math.log10(high));
        for (List<Integer> digits : List.of(List.of(10, 15, 20, 30, 50, 70), List.of(10, 20, 50), List.of(10, 30))) {
            List<Double> ticks = decades(first, last, 1, digits, low, high);
            if (ticks.size() <= MOST_TICKS) {
                return ticks;
            }
        }
        int step = (int) Math.ceil(Math.log10(high / low) / MOST_TICKS);
        return decades(first, last, step, List.of(10), low, high);
    }

    private static List<Double> decades(int first, int last, int step, List<Integer> digits, double low, double high) {
        return IntStream.rangeClosed(first, last)
                .filter(power -> power % step == 0)
                .boxed()
                .flatMap(power -> digits.stream()
                        .map(tenths -> BigDecimal.valueOf(tenths, 1 - power).doubleValue()))
                .filter(value -> low <= value && value <= high)
                .toList();
    }

    private List<Double> evenTicks(double low, double high) {
        int power = (int) Math.floor(Math.log10((high - low) / MOST_TICKS));
        for (int digit : new int[] {1, 2, 5, 10, 20}) {
            BigDecimal step = BigDecimal.valueOf(digit, -power);
            List<Double> ticks = new ArrayList<>();
            for (long i = (long) Math.ceil(low / step.doubleValue()); i * step.doubleValue() <= high; i++) {
                ticks.add(step.multiply(BigDecimal.valueOf(i)).doubleValue());
            }
            boolean longLabels =
                    ticks.stream().anyMatch(tick -> format.apply(tick).length() > 7);
            if (ticks.size() <= (longLabels ? 4 : MOST_TICKS)) {
                return ticks;
            }
        }
        return List.of();
    }

    private static String shortest(double tick) {
        BigDecimal value = BigDecimal.valueOf(tick).round(new MathContext(14)).stripTrailingZeros();
        int power = value.precision() - value.scale() - 1;
        String text = power > -4 && (power < 6 || (power < 14 && value.precision() > 3))
                ? value.toPlainString()
                : value.movePointLeft(power).stripTrailingZeros().toPlainString() + "e" + power;
        return text.replace('-', '−');
    }
}
