package org.stokrig.internal.results;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The backend to use for a range of m.
 *
 * @param toM the last m of the range, or null if it has no end
 * @param ties other backends whose times lie within the noise of this one's
 * @param basis the benchmarks that decided
 * @param leastSpeedup with {@code mostSpeedup}, the time of the best backend outside the tie over this one's, across
 *     the range's measured sizes; NaN if there is no such backend
 */
public record Recommendation(
        int fromM,
        @Nullable Integer toM,
        String backend,
        List<String> ties,
        List<String> basis,
        double leastSpeedup,
        double mostSpeedup) {

    /** This range and the next, which has the same advice, as one. */
    public Recommendation joinedWith(Recommendation next) {
        List<String> bases =
                Stream.concat(basis.stream(), next.basis.stream()).distinct().toList();
        double[] speedups = DoubleStream.of(leastSpeedup, mostSpeedup, next.leastSpeedup, next.mostSpeedup)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return speedups.length == 0
                ? new Recommendation(fromM, next.toM, backend, ties, bases, Double.NaN, Double.NaN)
                : new Recommendation(fromM, next.toM, backend, ties, bases, speedups[0], speedups[speedups.length - 1]);
    }
}
