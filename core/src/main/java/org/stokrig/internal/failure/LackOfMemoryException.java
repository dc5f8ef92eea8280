package org.stokrig.internal.failure;

import org.jspecify.annotations.Nullable;

/** Work was refused because it needs more memory than there is. With more, the same request may succeed. */
public class LackOfMemoryException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public LackOfMemoryException(String message) {
        super(message);
    }

    public LackOfMemoryException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
