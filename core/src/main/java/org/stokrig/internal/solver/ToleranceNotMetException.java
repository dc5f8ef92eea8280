package org.stokrig.internal.solver;

import org.stokrig.internal.failure.LackOfMemoryException;

/** An approximate solver cannot reach its {@link Accuracy} in the memory that there is. */
public final class ToleranceNotMetException extends LackOfMemoryException {
    private static final long serialVersionUID = 1;

    public ToleranceNotMetException(String message) {
        super(message);
    }
}
