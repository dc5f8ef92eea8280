package org.stokrig.internal.verification;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stokrig.internal.failure.BadInputException;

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

    private static final List<Family> FURTHER = List.of(
            new Family("backend.condition", Conditioning::check),
            new Family("predictor", Calibration::check),
            new Family("solver", Solvers::check),
            new Family("theorem1", Theorem1::check),
            new Family("theorem2", Theorem2::check),
            new Family("theorem3", Theorem3::check),
            new Family("theorem3.large", Theorem3Large::check),
            new Family("theorem4", Theorem4::check),
            new Family("theorem4.large", Theorem4Large::check),
            new Family("theorem5", Theorem5::check),
            new Family("theorem6", Theorem6::check),
            new Family("proposition1", Proposition1::check));

    public static final List<Family> ALL =
            Stream.concat(ACCURACY.stream(), FURTHER.stream()).toList();

    /**
     * The families that these names select, in their usual order. A name is a family's id, its first part, such as
     * {@code backend}, or the id of one of its checks.
     */
    public static List<Family> named(List<String> names) {
        for (String name : names) {
            if (ALL.stream().noneMatch(family -> family.answersTo(name))) {
                throw new BadInputException("unknown family of checks '" + name + "'; the families are "
                        + ALL.stream().map(Family::id).collect(Collectors.joining(", ")));
            }
        }
        return ALL.stream()
                .filter(family -> names.stream().anyMatch(family::answersTo))
                .toList();
    }

    private boolean answersTo(String name) {
        return (id + ".").startsWith(name + ".")
                || (covers(name)
                        && ALL.stream().noneMatch(other -> other.id.length() > id.length() && other.covers(name)));
    }

    private boolean covers(String name) {
        return (name + ".").startsWith(id + ".");
    }
}
