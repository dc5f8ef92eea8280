package org.stokrig.internal.fitting;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stokrig.internal.numeric.LogScale;
import org.stokrig.internal.numeric.Order;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;
import org.stokrig.internal.warning.Warning;
import org.stokrig.internal.warning.WarningCode;
import org.stokrig.model.Observations;

/**
 * What is known of a design beyond the means and variances of its runs. It outlasts updates and refits.
 *
 * @param sharedVariance that of an error which all the sample means have in common, and which kriging cannot see
 * @param borrowedVariance that of the mean of runs which show no noise, were they as noisy as other designs'
 * @param lostPoints those at which every run failed, in the user's units
 */
public record Caveats(double sharedVariance, double borrowedVariance, List<List<Double>> lostPoints) {
    public static final Caveats NONE = new Caveats(0, 0, List.of());

    private static final Set<WarningCode> CODES =
            Set.of(WarningCode.SHARED_STREAMS, WarningCode.NOISE_BORROWED, WarningCode.LOST_POINTS);
    private static final int MOST_NAMED = 8;

    public Caveats {
        lostPoints = List.copyOf(lostPoints);
    }

    /** For a design among others, whose runs have this variance on average. */
    static Caveats borrowing(Observations runs, double othersVariance) {
        return new Caveats(0, showsNoNoise(runs) ? othersVariance / (double) runs.runs() : 0, List.of());
    }

    /** A variance of zero that was given with one run is a statement, and is believed. */
    private static boolean showsNoNoise(Observations runs) {
        boolean unvarying = FitWarnings.isUnvarying(runs);
        return IntStream.range(0, runs.size())
                .allMatch(i -> runs.count(i) > 1 ? runs.variance(i) == 0 : unvarying && Double.isNaN(runs.variance(i)));
    }

    public boolean isNone() {
        return commonVariance() == 0 && lostPoints.isEmpty();
    }

    /** What is added to the total MSE everywhere. */
    double commonVariance() {
        return sharedVariance + borrowedVariance;
    }

    /** These and more, without what {@code runs} have put an end to. */
    Caveats and(Caveats more, Observations runs) {
        Set<List<Double>> lost = new LinkedHashSet<>(lostPoints);
        lost.addAll(more.lostPoints);
        for (int i = 0; i < runs.size() && !lost.isEmpty(); i++) {
            lost.remove(Arrays.stream(runs.point(i)).boxed().toList());
        }
        double borrowed = Math.max(borrowedVariance, more.borrowedVariance);
        return new Caveats(
                Math.max(sharedVariance, more.sharedVariance),
                borrowed > 0 && showsNoNoise(runs) ? borrowed : 0,
                List.copyOf(lost));
    }

    /** {@code warnings}, with those of these caveats in place of any others'. */
    List<Warning> joinedTo(List<Warning> warnings, Observations runs) {
        List<Warning> all = new ArrayList<>(warnings);
        all.removeIf(warning -> CODES.contains(warning.code()));
        if (sharedVariance > 0) {
            all.add(WarningCode.SHARED_STREAMS.with());
        }
        if (borrowedVariance > 0) {
            all.add(WarningCode.NOISE_BORROWED.with());
        }
        if (!lostPoints.isEmpty()) {
            String named = Arrays.stream(lost())
                    .limit(MOST_NAMED)
                    .map(point -> Places.of(runs, point))
                    .collect(Collectors.joining(" and "));
            all.add(WarningCode.LOST_POINTS.with(named
                    + (lostPoints.size() > MOST_NAMED
                            ? " and " + (lostPoints.size() - MOST_NAMED) + " more points"
                            : "")));
        }
        return all;
    }

    /** The lost point that is nearer to {@code x} than any point with runs, in words, if there is one. */
    Optional<String> lostPointNear(double[] x, Observations runs) {
        if (lostPoints.isEmpty()) {
            return Optional.empty();
        }
        double[][] observed = Sample.coordinates(runs);
        double[] point = LogScale.of(runs).toModel(x);
        double[] toLost = Places.squaredDistances(Sample.coordinates(runs, lost()), point, observed);
        int nearest = Order.of(toLost)[0];
        return toLost[nearest]
                        < Arrays.stream(Places.squaredDistances(observed, point, observed))
                                .min()
                                .orElseThrow()
                ? Optional.of(Places.of(runs, lost()[nearest]))
                : Optional.empty();
    }

    private double[][] lost() {
        return lostPoints.stream()
                .map(point -> point.stream().mapToDouble(Double::doubleValue).toArray())
                .toArray(double[][]::new);
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.object().put("sharedVariance", sharedVariance).put("borrowedVariance", borrowedVariance);
        json.putArray("lostPoints")
                .addAll(Arrays.stream(lost()).map(Json::array).toList());
        return json;
    }

    public static Caveats fromJson(JsonNode json, int dimension) {
        Caveats caveats = new Caveats(
                Fields.number(json, "sharedVariance"),
                Fields.number(json, "borrowedVariance"),
                Arrays.stream(Fields.rows(json, "lostPoints"))
                        .map(point -> Arrays.stream(point).boxed().toList())
                        .toList());
        Fields.check(
                caveats.sharedVariance >= 0
                        && caveats.borrowedVariance >= 0
                        && caveats.lostPoints.stream().allMatch(point -> point.size() == dimension),
                "a caveat's variance is negative, or a lost point does not suit the covariates");
        return caveats;
    }
}
