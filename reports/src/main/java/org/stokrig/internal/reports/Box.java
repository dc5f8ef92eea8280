package org.stokrig.internal.reports;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.numeric.LogScale;
import org.stokrig.theory.CovariateLaw;

/** The range of a model's runs, and the lines through its centre. */
record Box(CovariateLaw law, LogScale scale) {
    static Box of(DesignSet designs) {
        return new Box(
                designs.uniformLaw(),
                LogScale.of(designs.models().values().iterator().next().observations()));
    }

    /** The value this share of the way along a covariate's range, on the model's scale. */
    double at(int covariate, double share) {
        return scale.toUser(
                covariate,
                (1 - share) * scale.toModel(covariate, law.lower()[covariate])
                        + share * scale.toModel(covariate, law.upper()[covariate]));
    }

    double[] centre() {
        double[] centre = new double[law.dimension()];
        Arrays.setAll(centre, j -> at(j, 0.5));
        return centre;
    }

    /** Evenly spaced points from one end of a covariate's range to the other. */
    double[][] line(int covariate, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double[] point = centre();
                    point[covariate] = at(covariate, i / (count - 1.0));
                    return point;
                })
                .toArray(double[][]::new);
    }
}
