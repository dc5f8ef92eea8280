package org.stokrig.decision;

import java.util.List;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.theory.CovariateLaw;

/** Checks of arguments that several classes share. */
final class Require {
    private Require() {}

    static int atLeast(int least, int value, String what) {
        if (value < least) {
            throw new BadInputException(what + " must be at least " + least + ", not " + value);
        }
        return value;
    }

    static void sameDimension(CovariateLaw law, List<String> covariates) {
        if (law.dimension() != covariates.size()) {
            throw new BadInputException("the law has dimension " + law.dimension() + ", but the covariates ("
                    + String.join(", ", covariates) + ") have dimension " + covariates.size());
        }
    }
}
