package org.stokrig.internal.backends.jblas;

import java.util.Arrays;
import org.stokrig.internal.numeric.Rows;
import org.stokrig.internal.numeric.Scratch;

/**
 * Reusable room for one argument of a call. jBLAS copies every array in full, so one long array for all calls would be
 * slow. Each thread keeps one for every power of two, and a call takes the shortest that will do.
 */
final class Operand {
    private final Scratch[] byPower = new Scratch[Integer.SIZE];

    Operand() {
        Arrays.setAll(byPower, power -> new Scratch());
    }

    /** An array that starts with {@code runs} runs of {@code length} values, which lay {@code stride} apart. */
    double[] copy(double[] from, int at, int stride, int runs, int length) {
        int power = Integer.SIZE - Integer.numberOfLeadingZeros(runs * length - 1);
        double[] operand = byPower[power].atLeast(1 << power);
        Rows.copy(from, at, stride, operand, 0, length, runs, length);
        return operand;
    }
}
