package org.stokrig.internal.numeric;

import java.util.Arrays;
import java.util.List;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.model.Observations;

/**
 * Takes covariates from the user's units to those that a model works in: the logarithm for some, and no change for the
 * rest.
 */
public record LogScale(List<String> covariates, List<String> logScaled) {
    public static LogScale of(Observations runs) {
        return new LogScale(runs.covariates(), runs.logScaled());
    }

    public boolean appliesTo(int covariate) {
        return !logScaled.isEmpty() && logScaled.contains(covariates.get(covariate));
    }

    public double toModel(int covariate, double value) {
        if (!appliesTo(covariate)) {
            return value;
        }
        if (!(value > 0)) {
            throw new BadInputException("'" + covariates.get(covariate) + "' is modelled on a log scale, so its values"
                    + " and its law must be above 0, not " + value);
        }
        return StrictMath.log(value);
    }

    public double toUser(int covariate, double value) {
        return appliesTo(covariate) ? StrictMath.exp(value) : value;
    }

    /** Changes {@link Coordinates} in place, and gives them back. */
    public double[][] toModel(double[][] x) {
        for (int j = 0; j < x.length; j++) {
            for (int i = 0; appliesTo(j) && i < x[j].length; i++) {
                x[j][i] = toModel(j, x[j][i]);
            }
        }
        return x;
    }

    public double[] toModel(double[] point) {
        double[] scaled = new double[point.length];
        Arrays.setAll(scaled, j -> toModel(j, point[j]));
        return scaled;
    }

    /** A builder for runs on these covariates, with this scale. */
    public Observations.Builder builder() {
        return Observations.builder(covariates.toArray(String[]::new)).logScale(logScaled.toArray(String[]::new));
    }
}
