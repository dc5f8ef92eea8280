package org.stokrig.internal.verification.studies;

import org.stokrig.internal.storage.Fields;

/** The two quantities that the paper plots. */
enum Figure {
    MAX_IMSE(Measure.TRUE_MAX_IMSE, Measure.MODEL_MAX_IMSE),
    IPFS(Measure.TRUE_IPFS, Measure.MODEL_IPFS);

    private final Measure againstTruth;
    private final Measure byModel;

    Figure(Measure againstTruth, Measure byModel) {
        this.againstTruth = againstTruth;
        this.byModel = byModel;
    }

    /** The measure that the paper plots under this name for a row's problem. */
    Measure of(Row row) {
        return row.experiment().plotsModel() ? byModel : againstTruth;
    }

    @Override
    public String toString() {
        return Fields.nameOf(this);
    }
}
