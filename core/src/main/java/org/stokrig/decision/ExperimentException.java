package org.stokrig.decision;

import java.util.Map;
import java.util.Objects;
import org.stokrig.model.Observations;

/** An {@link Experiment} stopped early. The runs that it had made are kept, and it can go on from them. */
public final class ExperimentException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Map<String, Observations> runs;

    ExperimentException(String message, Throwable cause, Map<String, Observations> runs) {
        super(message, cause);
        this.runs = runs;
    }

    /**
     * Every run that ended, by design, for {@link Experiment#startingFrom} or a fit. A design with none is absent. A
     * deserialised exception has none.
     */
    public Map<String, Observations> runs() {
        return Objects.requireNonNullElse(runs, Map.of());
    }
}
