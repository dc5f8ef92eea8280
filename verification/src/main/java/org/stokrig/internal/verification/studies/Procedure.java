package org.stokrig.internal.verification.studies;

import java.util.Arrays;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.storage.Fields;

/** How the points of a model are chosen. */
public enum Procedure {
    /** Independent draws from the law. */
    STATIC,
    /** The Adaptive MSE Procedure. */
    ADAPTIVE,
    /** Some of the points of planning's pilot sample. */
    SUBSAMPLE,
    /** The pilot sample and new draws, as many as planning predicts. */
    CONFIRM;

    static Procedure parse(String name) {
        return Arrays.stream(values())
                .filter(procedure -> procedure.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("unknown procedure '" + name + "'"));
    }

    @Override
    public String toString() {
        return Fields.nameOf(this);
    }
}
