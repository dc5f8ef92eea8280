package org.stokrig.internal.benchmarks;

import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.failure.LackOfMemoryException;
import org.stokrig.internal.failure.NumericalException;
import org.stokrig.internal.solver.ToleranceNotMetException;
import org.stokrig.linalg.BackendUnavailableException;

/** Tells from what a forked JVM printed whether it refused its work or crashed. */
final class ForkFailure {
    private static final String JMH_IS_BUSY = "Another JMH instance might be running";

    private ForkFailure() {}

    /** A refusal of the fork's own kind; for anything else a fault of ours, with all that the fork printed. */
    static RuntimeException of(String work, String log, @Nullable Throwable cause) {
        String start = work + " failed: ";
        if (cause != null && String.valueOf(cause.getMessage()).contains(JMH_IS_BUSY)) {
            return new BadInputException(start + "another JMH benchmark is running here; wait for it to end", cause);
        }
        return lineOf(log, OutOfMemoryError.class, LackOfMemoryException.class, ToleranceNotMetException.class)
                .<RuntimeException>map(line -> new LackOfMemoryException(start + line, cause))
                .or(() ->
                        lineOf(log, NumericalException.class).map(line -> new NumericalException(start + line, cause)))
                .or(() -> lineOf(log, BadInputException.class, BackendUnavailableException.class)
                        // An older build refuses a backend that it lacks with a plain exception.
                        .or(() -> lineOf(log, IllegalArgumentException.class)
                                .filter(line -> line.startsWith("unknown backend")))
                        .map(line -> new BadInputException(start + line, cause)))
                .orElseGet(() -> new IllegalStateException(start + "its JVM crashed, having printed:\n" + log, cause));
    }

    private static Optional<String> lineOf(String log, Class<?>... thrown) {
        return log.lines()
                .filter(line -> Stream.of(thrown).anyMatch(type -> line.contains(type.getName() + ": ")))
                .map(line -> line.substring(line.indexOf(": ") + 2))
                .findFirst();
    }
}
