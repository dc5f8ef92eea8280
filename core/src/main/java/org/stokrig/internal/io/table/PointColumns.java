package org.stokrig.internal.io.table;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stokrig.model.Observations;

/**
 * The columns of a table of points.
 *
 * @param constants the covariates that had one value in all runs, which stands in where a table lacks them
 * @param logScaled those that must be above 0
 * @param tolerant whether reading goes on past a bad line
 */
public record PointColumns(
        List<String> covariates, Map<String, Double> constants, List<String> logScaled, boolean tolerant) {
    /** A table must have them all. */
    public static PointColumns of(List<String> covariates) {
        return new PointColumns(covariates, Map.of(), List.of(), false);
    }

    /** Those of a model of these runs. */
    public static PointColumns of(List<String> covariates, Collection<Observations> designs) {
        Map<String, Double> constants = new LinkedHashMap<>();
        double[] first = designs.iterator().next().point(0);
        for (int j = 0; j < first.length; j++) {
            if (isConstant(designs, j, first[j])) {
                constants.put(covariates.get(j), first[j]);
            }
        }
        return new PointColumns(covariates, constants, designs.iterator().next().logScaled(), false);
    }

    public PointColumns asTolerant() {
        return new PointColumns(covariates, constants, logScaled, true);
    }

    private static boolean isConstant(Collection<Observations> designs, int covariate, double value) {
        for (Observations runs : designs) {
            for (int i = 0; i < runs.size(); i++) {
                if (runs.point(i)[covariate] != value) {
                    return false;
                }
            }
        }
        return true;
    }
}
