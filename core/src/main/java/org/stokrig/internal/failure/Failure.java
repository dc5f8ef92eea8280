package org.stokrig.internal.failure;

import java.io.UncheckedIOException;
import org.stokrig.io.InputException;
import org.stokrig.linalg.BackendUnavailableException;

/** Tells failures apart. Whatever was not thrown on purpose is a bug, even an {@link IllegalArgumentException}. */
public enum Failure {
    BAD_INPUT,
    LACK_OF_MEMORY,
    NUMERICAL,
    BUG;

    public static Failure of(Throwable thrown) {
        if (thrown instanceof BadInputException
                || thrown instanceof InputException
                || thrown instanceof UncheckedIOException
                || thrown instanceof BackendUnavailableException) {
            return BAD_INPUT;
        }
        if (thrown instanceof LackOfMemoryException || thrown instanceof OutOfMemoryError) {
            return LACK_OF_MEMORY;
        }
        return thrown instanceof NumericalException ? NUMERICAL : BUG;
    }

    /** A refusal of the same kind whose message starts with {@code place}. A bug stays as it is. */
    public static IllegalArgumentException at(String place, IllegalArgumentException refusal) {
        String message = place + ": " + refusal.getMessage();
        return switch (of(refusal)) {
            case BAD_INPUT -> new BadInputException(message, refusal);
            case LACK_OF_MEMORY -> new LackOfMemoryException(message, refusal);
            case NUMERICAL -> new NumericalException(message, refusal);
            case BUG -> refusal;
        };
    }
}
