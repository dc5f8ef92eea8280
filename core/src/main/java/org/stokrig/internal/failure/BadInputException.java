package org.stokrig.internal.failure;

import org.jspecify.annotations.Nullable;

/** The user's data or choices cannot be used. The message names the cause and the remedy. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
