package org.stokrig.io;

import org.jspecify.annotations.Nullable;

/** A file cannot be used. The message is one line that names the file, the place in it, and the cause. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Reports {@code problem} at {@code place}, such as a file's name with a line and a column. */
    public InputException(String place, String problem, @Nullable Throwable cause) {
        super(place + ": " + problem, cause);
    }
}
