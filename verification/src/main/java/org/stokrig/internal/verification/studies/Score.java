package org.stokrig.internal.verification.studies;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.Failure;
import org.stokrig.internal.results.SavedCell;

/**
 * One macro replication of one row.
 *
 * @param values every measure, or none after a failure
 * @param failure why there are no models
 */
public record Score(
        Row row, Map<Measure, Double> values, @Nullable String failure) implements Serializable {
    /** Only a fit that would fail again anywhere is a failure. A lack of memory, or a bug, is thrown on. */
    static Score attempt(Row row, Supplier<Map<Measure, Double>> measuring) {
        try {
            Map<Measure, Double> values = measuring.get();
            return values.values().stream().allMatch(Double::isFinite)
                    ? new Score(row, values, null)
                    : new Score(row, Map.of(), "a prediction is not a finite number");
        } catch (IllegalArgumentException e) {
            return switch (Failure.of(e)) {
                case BAD_INPUT, NUMERICAL -> new Score(row, Map.of(), String.valueOf(e.getMessage()));
                case LACK_OF_MEMORY, BUG -> throw e;
            };
        }
    }

    static Score of(SavedCell.RowScore saved) {
        Map<Measure, Double> values = saved.measures()
                .map(measures -> Map.of(
                        Measure.TRUE_MAX_IMSE,
                        measures.trueMaxImse(),
                        Measure.TRUE_IPFS,
                        measures.trueIpfs(),
                        Measure.MODEL_MAX_IMSE,
                        measures.modelMaxImse(),
                        Measure.MODEL_IPFS,
                        measures.modelIpfs(),
                        Measure.COVERAGE,
                        measures.coverage()))
                .orElse(Map.of());
        return new Score(Row.of(saved.row()), values, saved.failure().orElse(null));
    }

    SavedCell.RowScore toSaved() {
        Optional<SavedCell.Measures> measures = failure != null
                ? Optional.empty()
                : Optional.of(new SavedCell.Measures(
                        value(Measure.TRUE_MAX_IMSE),
                        value(Measure.TRUE_IPFS),
                        value(Measure.MODEL_MAX_IMSE),
                        value(Measure.MODEL_IPFS),
                        value(Measure.COVERAGE)));
        return new SavedCell.RowScore(row.settings(), measures, Optional.ofNullable(failure));
    }

    /** The first release saved a lack of memory as a failure, in these words. */
    boolean lackedMemory() {
        return failure != null && failure.contains(" MB left; raise its limit");
    }

    private double value(Measure measure) {
        return Objects.requireNonNull(values.get(measure));
    }
}
