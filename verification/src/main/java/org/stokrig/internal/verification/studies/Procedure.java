package org.stokrig.internal.verification.studies;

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

    @Override
    public String toString() {
        return Fields.nameOf(this);
    }
}
