package org.stokrig.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stokrig.theory.CovariateLaw;

/** Points as a simulator needs them: a whole number is 4, and not 4.0. */
public final class PointCells {
    private static final double LARGEST_EXACT = 0x1p53;

    private final List<Boolean> whole;

    public PointCells(CovariateLaw law) {
        whole = IntStream.range(0, law.dimension()).mapToObj(law::isInteger).toList();
    }

    public List<Number> of(double[] x) {
        List<Number> cells = new ArrayList<>();
        for (int j = 0; j < x.length; j++) {
            if (whole.get(j) && x[j] == Math.rint(x[j]) && Math.abs(x[j]) < LARGEST_EXACT) {
                cells.add((long) x[j]);
            } else {
                cells.add(x[j]);
            }
        }
        return cells;
    }

    /** A design, its point, and what follows them. */
    public List<Object> row(String design, double[] x, Object... rest) {
        return Stream.of(List.of(design), of(x), List.of(rest))
                .<Object>flatMap(List::stream)
                .toList();
    }
}
