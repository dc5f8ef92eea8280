package org.stokrig.linalg;

import org.jspecify.annotations.Nullable;

/** A backend that exists cannot run on this machine or JVM. The message says why, and what to do. */
public final class BackendUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Reports that {@code backend} cannot run; {@code reason} gives the cause and the remedy. */
    public BackendUnavailableException(String backend, String reason, @Nullable Throwable cause) {
        super("backend " + backend + " is not available: " + reason, cause);
    }
}
