package org.stokrig.internal.failure;

import org.jspecify.annotations.Nullable;

/** The input is valid, but the arithmetic cannot be done in double precision. It would fail again anywhere. */
public final class NumericalException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public NumericalException(String message) {
        super(message);
    }

    public NumericalException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
