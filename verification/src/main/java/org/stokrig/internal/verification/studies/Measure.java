package org.stokrig.internal.verification.studies;

import org.stokrig.internal.storage.Fields;

/** What one macro replication measures of its ten models. */
public enum Measure {
    /** The greatest of the designs' mean squared errors against the truth, each averaged over the test points. */
    TRUE_MAX_IMSE,
    /** The share of test points at which the selected design is δ or more worse than the best. */
    TRUE_IPFS,
    /** The greatest of the designs' mean MSEs, by the paper's equation (3). */
    MODEL_MAX_IMSE,
    /** The mean APFS (approximate probability of false selection), which is a union bound and may exceed 1. */
    MODEL_IPFS,
    /** The share of the 95% intervals that hold the truth. */
    COVERAGE;

    @Override
    public String toString() {
        return Fields.nameOf(this);
    }
}
