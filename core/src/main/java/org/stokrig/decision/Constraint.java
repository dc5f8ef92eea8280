package org.stokrig.decision;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.fitting.ErrorLaw;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.numeric.Coordinates;

/** A bound on the mean of another response of the same designs. */
final class Constraint {
    private final DesignSet response;
    private final double side;
    private final double bound;

    /** In the order of the designs that are chosen among. */
    private final List<FittedModel> models;

    /** Where each of the response's covariates stands among theirs. */
    private final int[] places;

    /** {@code side} is 1 for a least value, and −1 for a greatest. Names are matched in any order. */
    Constraint(DesignSet designs, DesignSet response, double side, double bound) {
        Coordinates.requireOrdinary("a constraint's bound", bound);
        requireSame("design", designs.models().keySet(), response.models().keySet());
        requireSame("covariate", designs.covariates(), response.covariates());
        this.response = response;
        this.side = side;
        this.bound = bound;
        models = designs.models().keySet().stream()
                .map(name ->
                        FittedModel.of(Objects.requireNonNull(response.models().get(name))))
                .toList();
        places = response.covariates().stream()
                .mapToInt(designs.covariates()::indexOf)
                .toArray();
    }

    private static void requireSame(String kind, Collection<String> wanted, Collection<String> found) {
        String differences = Stream.of(absent("lacks", kind, wanted, found), absent("also has", kind, found, wanted))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(", and "));
        if (!differences.isEmpty()) {
            throw new BadInputException("the constraint's model " + differences + "; fit it to the same " + kind
                    + "s as the model to select from");
        }
    }

    private static Optional<String> absent(
            String verb, String kind, Collection<String> names, Collection<String> from) {
        List<String> absent = names.stream()
                .filter(name -> !from.contains(name))
                .map(name -> "'" + name + "'")
                .toList();
        return absent.isEmpty()
                ? Optional.empty()
                : Optional.of(verb + " the " + kind + (absent.size() > 1 ? "s " : " ") + String.join(", ", absent));
    }

    DesignSet response() {
        return response;
    }

    /** Each design's {@link ErrorLaw#margin} at each point, as {@code [design][point]}. */
    double[][] margins(double[][] points) {
        double[][] own = Arrays.stream(points).map(this::reordered).toArray(double[][]::new);
        return models.stream()
                .map(model -> (own.length == 1 ? List.of(model.errorLaw(own[0])) : model.errorLaws(own))
                        .stream().mapToDouble(law -> law.margin(side, bound)).toArray())
                .toArray(double[][]::new);
    }

    boolean extrapolates(double[] x) {
        return response.extrapolates(reordered(x));
    }

    private double[] reordered(double[] x) {
        return Arrays.stream(places).mapToDouble(place -> x[place]).toArray();
    }
}
