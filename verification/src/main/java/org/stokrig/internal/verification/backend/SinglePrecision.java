package org.stokrig.internal.verification.backend;

import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Cholesky;

/** A backend that is wrong on purpose, for negative controls: it rounds each matrix to single precision. */
public record SinglePrecision(Backend exact) implements Backend {
    static final String MISTAKE = "the matrix is rounded to single precision";

    @Override
    public String name() {
        return exact.name() + "-single";
    }

    @Override
    public String description() {
        return exact.description() + ", on matrices rounded to single precision";
    }

    @Override
    public int threads() {
        return exact.threads();
    }

    @Override
    public Backend withThreads(int threads) {
        return new SinglePrecision(exact.withThreads(threads));
    }

    @Override
    public Cholesky newCholesky(int order) {
        return Forwarding.changing(exact, (row, column, entry) -> (float) entry).newCholesky(order);
    }
}
