package org.stokrig.internal.reports;

import org.stokrig.internal.results.StudyResults.RowResult;
import org.stokrig.internal.results.StudyResults.Statistics;
import org.stokrig.internal.storage.Fields;

/** The two measures that the paper plots. {@link StudyResults} defines them. */
enum StudyFigure {
    MAX_IMSE,
    IPFS;

    /** As the tables name it in their column of measures. */
    String measure() {
        return Fields.nameOf(this);
    }

    String label() {
        return this == IPFS ? "IPFS" : "maximal IMSE";
    }

    Statistics of(RowResult line) {
        return this == IPFS ? line.ipfs() : line.maxImse();
    }
}
