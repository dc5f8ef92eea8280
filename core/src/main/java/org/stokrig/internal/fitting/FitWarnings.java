package org.stokrig.internal.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stokrig.internal.estimate.MaximumLikelihood;
import org.stokrig.internal.estimate.SearchSpace;
import org.stokrig.internal.estimate.SearchSpace.Axis;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.Monomials;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverState;
import org.stokrig.internal.solver.choice.Solvers;
import org.stokrig.internal.warning.Digits;
import org.stokrig.internal.warning.Warning;
import org.stokrig.internal.warning.WarningCode;
import org.stokrig.model.Observations;

/** What a user should know about a fit, each time with what to do. */
final class FitWarnings {
    /** The likelihood flattens towards a bound, so a search may end this far short of it. */
    private static final double NEAR_BOUND = Math.log(3);

    /** A process with less than this share of the variance has vanished. */
    private static final double VANISHED = Math.log(1e-5);

    private static final int RUNS_PER_PARAMETER = 3;

    /** Twice the neighbours remove only a part of what all of them would, so a smaller error counts there. */
    private static final double NOTABLE_GAIN = 0.1;

    private static final double NOTABLE_LOSS = 0.25;

    private FitWarnings() {}

    /** What the points cannot show, whatever the kernel. More points can put an end to these. */
    static List<Warning> ofPoints(Settings settings, Observations runs, Posterior posterior) {
        List<Warning> warnings = new ArrayList<>();
        double[][] x = Sample.coordinates(runs);
        for (int j = 0; j < x.length; j++) {
            if (runs.size() > 1 && Coordinates.range(x[j]) == 0) {
                warnings.add(
                        WarningCode.CONSTANT_COVARIATE.with(runs.covariates().get(j)));
            }
        }
        String twoLevels = IntStream.range(0, x.length)
                .filter(j -> !settings.isPlain()
                        && Arrays.stream(x[j]).distinct().limit(3).count() == 2)
                .mapToObj(j -> "'" + runs.covariates().get(j) + "'")
                .collect(Collectors.joining(", "));
        if (!twoLevels.isEmpty()) {
            warnings.add(
                    WarningCode.TWO_LEVELS.with((twoLevels.contains("', '") ? "each of " : "covariate ") + twoLevels));
        }
        if (!settings.isPlain() && runs.runs() > 1 && isUnvarying(runs)) {
            warnings.add(WarningCode.NO_EVENTS.with(runs.runs(), Digits.six(runs.mean(0))));
        }
        int terms =
                Monomials.terms(Monomials.degree(settings.trend()), x.length).size();
        if (posterior.trendTerms() < terms) {
            warnings.add(WarningCode.COLLINEAR_TREND.with(posterior.trendTerms(), terms));
        }
        return warnings;
    }

    /** Says if an approximate solver could do markedly better. */
    static Optional<Warning> ofApproximation(Posterior posterior) {
        double error = posterior.approximationError();
        SolverState solver = posterior.solver();
        boolean local = solver.neighbours() > 0;
        return Solvers.named(solver.name())
                .approximation()
                .filter(approximation -> error > (local ? NOTABLE_GAIN : NOTABLE_LOSS))
                .map(approximation -> local
                        ? WarningCode.FEW_NEIGHBOURS.with(
                                solver.neighbours(), Math.round(100 * error), approximation.finer())
                        : WarningCode.RANK_LIMITED.with(
                                posterior.rank(), Math.round(100 * error), approximation.finer()));
    }

    /** Whether every run gave the same value. */
    static boolean isUnvarying(Observations runs) {
        return IntStream.range(0, runs.size()).allMatch(i -> runs.mean(i) == runs.mean(0) && !(runs.variance(i) > 0));
    }

    static List<Warning> of(Settings settings, Observations runs, MaximumLikelihood estimate, Posterior posterior) {
        List<Warning> warnings = new ArrayList<>(ofPoints(settings, runs, posterior));
        int parameters = estimate.space().axes().size();
        if (parameters > 0 && runs.size() <= parameters + posterior.trendTerms()) {
            warnings.add(WarningCode.TOO_FEW_POINTS.with(runs.size()));
        } else {
            warnings.addAll(bounds(estimate, runs.covariates()));
        }
        boolean noiseIsFree = estimate.space().axes().stream().anyMatch(axis -> axis.kind() == SearchSpace.Kind.NOISE);
        if (!settings.isPlain()
                && noiseIsFree
                && runs.runs() < RUNS_PER_PARAMETER * (estimate.space().freeParameters() + 1)) {
            warnings.add(WarningCode.NOISE_OR_SIGNAL.with(runs.runs()));
        }
        if (!estimate.maximum().converged()) {
            warnings.add(WarningCode.NOT_CONVERGED.with());
        }
        ofApproximation(posterior).ifPresent(warnings::add);
        if (posterior.jitter() > 0) {
            warnings.add(WarningCode.JITTER.with(String.format(Locale.ROOT, "%.2g", posterior.jitter())));
        }
        return warnings;
    }

    private static List<Warning> bounds(MaximumLikelihood estimate, List<String> covariates) {
        List<Warning> warnings = new ArrayList<>();
        for (int i = 0; i < estimate.space().axes().size(); i++) {
            Axis axis = estimate.space().axes().get(i);
            double x = estimate.maximum().x()[i];
            if (axis.kind() == SearchSpace.Kind.VARIANCE && x < VANISHED) {
                // The other parameters then mean nothing.
                return List.of(WarningCode.TAU2_LOW.with());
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

    private static Optional<Warning> atLowerBound(SearchSpace.Kind kind, String phi) {
        return switch (kind) {
            case RATE -> Optional.of(WarningCode.PHI_LOW.with(phi));
            case OFFSET -> Optional.of(WarningCode.OFFSET_LOW.with());
            case NOISE -> Optional.of(WarningCode.NOISE_LOW.with());
            case VARIANCE -> Optional.empty();
        };
    }

    private static Warning atUpperBound(SearchSpace.Kind kind, String phi) {
        return switch (kind) {
            case RATE -> WarningCode.PHI_HIGH.with(phi);
            case OFFSET -> WarningCode.OFFSET_HIGH.with();
            case NOISE -> WarningCode.NOISE_HIGH.with();
            case VARIANCE -> WarningCode.TAU2_HIGH.with();
        };
    }
}
