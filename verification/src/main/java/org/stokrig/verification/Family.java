package org.stokrig.verification;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Checks that run together.
 *
 * @param id what their ids start with
 */
public record Family(String id, Function<Trial, List<Check>> checks) {
    /** The checks that decide whether a backend computes correctly. */
    public static final List<Family> ACCURACY = List.of(
            new Family("backend.residual", Residuals::check),
            new Family("backend.failure", Failures::check),
            new Family("backend.concurrent", Concurrency::check),
            new Family("backend.gradient", Gradients::check),
            new Family("reference", ReferenceValues::check));

    private static final List<Family> THEOREMS = List.of(new Family("theorem4", Theorem4::check));

    public static final List<Family> ALL =
            Stream.concat(ACCURACY.stream(), THEOREMS.stream()).toList();
}
