package org.stokrig.theory;

import org.stokrig.internal.failure.BadInputException;

/** Checks of the numbers that the bounds and rates take. */
final class Ranges {
    private Ranges() {}

    static void requirePositive(String what, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new BadInputException(what + " must be a positive number, not " + value);
        }
    }

    static void requireAtLeast(String what, double value, int least) {
        if (!(value >= least && Double.isFinite(value))) {
            throw new BadInputException(what + " must be a number of at least " + least + ", not " + value);
        }
    }
}
