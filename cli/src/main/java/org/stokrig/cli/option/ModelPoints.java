package org.stokrig.cli.option;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.numeric.EmptyRegion;
import org.stokrig.model.Observations;
import org.stokrig.theory.CovariateLaw;

/** The distinct points of all of a model's designs, and what they say about a law of independent covariates. */
final class ModelPoints {
    private static final int PROBES = 1000;

    private final List<String> covariates;
    private final double[][] points;

    ModelPoints(List<String> covariates, Collection<Observations> designs) {
        this.covariates = covariates;
        Set<double[]> distinct = new TreeSet<>(Arrays::compare);
        designs.forEach(
                runs -> IntStream.range(0, runs.size()).mapToObj(runs::point).forEach(distinct::add));
        points = distinct.toArray(double[][]::new);
    }

    private DoubleStream values(String covariate) {
        int j = covariates.indexOf(covariate);
        return Arrays.stream(points).mapToDouble(x -> x[j]);
    }

    /** The uniform law from the covariate's least value to its greatest. */
    CovariateLaw range(String covariate) {
        return CovariateLaw.uniform(
                values(covariate).min().orElseThrow(), values(covariate).max().orElseThrow());
    }

    /** Of these covariates, those that the runs have only as whole numbers, while the law has the values between. */
    void warnOfFractions(List<String> candidates, CovariateLaw law, Terminal terminal) {
        List<String> whole = candidates.stream()
                .filter(name -> !law.isInteger(covariates.indexOf(name))
                        && values(name).allMatch(value -> value == Math.rint(value))
                        && values(name).distinct().count() > 1)
                .toList();
        if (!whole.isEmpty()) {
            terminal.warn("the runs have only whole numbers for " + String.join(", ", whole) + ", but the law has the"
                    + " values between too; if those cannot be simulated, fit with --integer "
                    + String.join(",", whole));
        }
    }

    void warnOfEmptyRegion(CovariateLaw law, Terminal terminal) {
        EmptyRegion.find(points, law.sample(PROBES, 0))
                .ifPresent(region -> terminal.warn((region.flat()
                                ? "the points fill only a plane of their box, as shares that add up to 1 do"
                                : "the points leave " + Math.round(100 * region.share())
                                        + "% or more of their box empty")
                        + ", but the law takes the covariates as independent. If they are tied to each other, this answer is"
                        + " about points that cannot occur; give a table of possible points with --over"));
    }
}
