package org.stokrig.internal.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.stokrig.internal.estimate.MaximumLikelihood;
import org.stokrig.internal.estimate.SearchSpace;
import org.stokrig.internal.estimate.SearchSpace.Axis;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.Monomials;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.model.Observations;

/** What a user should know about a fit, each time with what to do. */
final class FitWarnings {
    /** The likelihood flattens towards a bound, so a search may end this far short of it. */
    private static final double NEAR_BOUND = Math.log(3);

    /** A process with less than this share of the variance has vanished. */
    private static final double VANISHED = Math.log(1e-5);

    private FitWarnings() {}

    /** What the points cannot show, whatever the kernel. More points can put an end to these. */
    static List<String> ofPoints(Settings settings, Observations runs, Posterior posterior) {
        List<String> warnings = new ArrayList<>();
        double[][] x = Sample.coordinates(runs);
        for (int j = 0; j < x.length; j++) {
            if (runs.size() > 1 && Coordinates.range(x[j]) == 0) {
                warnings.add("covariate '" + runs.covariates().get(j) + "' never varies, so the model cannot show its"
                        + " effect; leave it out, or simulate other values of it");
            }
        }
        int terms =
                Monomials.terms(Monomials.degree(settings.trend()), x.length).size();
        if (posterior.trendTerms() < terms) {
            warnings.add(
                    "the points determine only " + posterior.trendTerms() + " of the trend's " + terms + " terms, as"
                            + " the regressors are collinear; the rest are left out. Use a simpler trend, or add points");
        }
        return warnings;
    }

    static List<String> of(Settings settings, Observations runs, MaximumLikelihood estimate, Posterior posterior) {
        List<String> warnings = new ArrayList<>(ofPoints(settings, runs, posterior));
        int parameters = estimate.space().axes().size();
        if (parameters > 0 && runs.size() <= parameters + posterior.trendTerms()) {
            warnings.add(
                    "too few points (" + runs.size() + ") to determine the kernel, so the MSE is not to be trusted;"
                            + " simulate more points, or fix the parameters");
        } else {
            warnings.addAll(bounds(estimate, runs.covariates()));
        }
        if (!estimate.peak().converged()) {
            warnings.add(
                    "the optimiser did not converge; try an isotropic kernel, fewer covariates, or fixing a parameter");
        }
        if (posterior.jitter() > 0) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "the covariance matrix is numerically singular, so a jitter of %.2g was added to its diagonal; a"
                            + " rougher kernel needs less",
                    posterior.jitter()));
        }
        return warnings;
    }

    private static List<String> bounds(MaximumLikelihood estimate, List<String> covariates) {
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < estimate.space().axes().size(); i++) {
            Axis axis = estimate.space().axes().get(i);
            double x = estimate.peak().x()[i];
            if (axis.kind() == SearchSpace.Kind.VARIANCE && x < VANISHED) {
                // The other parameters then mean nothing.
                return List.of("tau2 fell towards its lower bound: the trend and the noise explain the data alone. If"
                        + " the response should vary more, add runs");
            }
            String phi = axis.covariate() == Axis.ALL ? "phi" : "phi for '" + covariates.get(axis.covariate()) + "'";
            if (x < axis.lower() + NEAR_BOUND) {
                atLowerBound(axis.kind(), phi).ifPresent(warnings::add);
            } else if (x > axis.upper() - NEAR_BOUND) {
                warnings.add(atUpperBound(axis.kind(), phi));
            }
        }
        return warnings;
    }

    private static Optional<String> atLowerBound(SearchSpace.Kind kind, String phi) {
        return switch (kind) {
            case RATE ->
                Optional.of(phi + " ended on its lower bound: the response is flat or linear along it. Leave the"
                        + " covariate out, or use a linear trend");
            case OFFSET -> Optional.of("the offset ended on its lower bound; fix it at 0, or use no trend");
            case NOISE ->
                Optional.of("the noise variance ended on its lower bound, so the model interpolates the runs; if"
                        + " the simulation is random, repeat some points");
            case VARIANCE -> Optional.empty();
        };
    }

    private static String atUpperBound(SearchSpace.Kind kind, String phi) {
        return switch (kind) {
            case RATE ->
                phi + " ended on its upper bound: neighbouring points look unrelated. Add points, or check the"
                        + " noise variances";
            case OFFSET -> "the offset ended on its upper bound; centre the response, or use a constant trend";
            case NOISE -> "the noise variance ended on its upper bound; check the fixed parameters against the data";
            case VARIANCE ->
                "tau2 ended on its upper bound: the response is close to a polynomial. Use a linear or"
                        + " quadratic trend";
        };
    }
}
