package org.stokrig.decision;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.numeric.StandardNormal;
import org.stokrig.model.Interval;
import org.stokrig.model.KrigingModel;

/**
 * Chooses the best design among those that meet some constraints. A constraint bounds the true mean of another
 * response, which has models of its own for the same designs and covariates. A design <em>qualifies</em> at a point if
 * it meets every constraint there with the probability {@link #confidence}. Immutable: each choice returns a new
 * instance.
 *
 * <pre>{@code
 * Decision decision = cost.selector(Goal.minimize(0.5)).atLeast(fillRate, 0.95).decide(new double[] {4, 2});
 * }</pre>
 *
 * <p>Responses of the same runs err together in ways that the models do not know, so probabilities are combined by
 * bounds that hold under any dependence.
 */
public final class Selector {

    private final DesignSet designs;
    private final Goal goal;
    private final List<Constraint> constraints;
    private final double confidence;

    /**
     * How one design stands with the constraints at one point.
     *
     * @param misses the sum of its probabilities of missing each, which bounds that of missing any
     * @param margin the least of its margins; Φ of that bounds the probability of meeting all
     */
    private record Standing(double misses, double margin) {
        static final Standing UNCONSTRAINED = new Standing(0, Double.POSITIVE_INFINITY);

        Standing with(double other) {
            return new Standing(misses + StandardNormal.tail(other), Math.min(margin, other));
        }

        double feasible() {
            return Math.max(0, 1 - misses);
        }

        /** Where every design is sure to miss, the margins still tell which is nearest. */
        boolean isLikelierThan(Standing other) {
            return feasible() == other.feasible() ? margin > other.margin : feasible() > other.feasible();
        }
    }

    Selector(DesignSet designs, Goal goal) {
        this(designs, goal, List.of(), FittedModel.USUAL_LEVEL);
    }

    private Selector(DesignSet designs, Goal goal, List<Constraint> constraints, double confidence) {
        this.designs = designs;
        this.goal = goal;
        this.constraints = constraints;
        this.confidence = confidence;
    }

    /**
     * Adds the constraint that the mean of {@code response} is {@code bound} or more.
     *
     * @throws IllegalArgumentException if its designs or covariates have other names
     */
    public Selector atLeast(DesignSet response, double bound) {
        return with(new Constraint(designs, response, 1, bound));
    }

    /** As {@link #atLeast}, for a mean of {@code bound} or less. */
    public Selector atMost(DesignSet response, double bound) {
        return with(new Constraint(designs, response, -1, bound));
    }

    /** The probability with which a design must meet all constraints together; 0.95 by default. */
    public Selector confidence(double probability) {
        if (!(probability > 0 && probability < 1)) {
            throw new BadInputException(
                    "the confidence must lie strictly between 0 and 1, such as 0.95, not " + probability);
        }
        return new Selector(designs, goal, constraints, probability);
    }

    /** The decision at one point. With m simulated points, dense models take O(km²) for each response. */
    public Decision decide(double[] x) {
        List<KrigingModel> models = designs.inOrder();
        double[] means = new double[models.size()];
        double[] mses = new double[models.size()];
        for (int i = 0; i < means.length; i++) {
            Interval prediction = models.get(i).interval(x, FittedModel.USUAL_LEVEL);
            means[i] = prediction.mean();
            mses[i] = prediction.totalMse();
        }
        return decision(x, means, mses, standings(margins(new double[][] {x}), 0));
    }

    /** The decisions at many points, which is much faster than asking for each. */
    public List<Decision> decide(double[][] points) {
        return decide(points, Forecast.of(designs.inOrder(), points));
    }

    List<Decision> decide(double[][] points, Forecast forecast) {
        List<double[][]> margins = margins(points);
        return IntStream.range(0, points.length)
                .mapToObj(i -> decision(points[i], forecast.meansAt(i), forecast.msesAt(i), standings(margins, i)))
                .toList();
    }

    DesignSet designs() {
        return designs;
    }

    List<Constraint> constraints() {
        return constraints;
    }

    private Selector with(Constraint more) {
        return new Selector(
                designs,
                goal,
                Stream.concat(constraints.stream(), Stream.of(more)).toList(),
                confidence);
    }

    private List<double[][]> margins(double[][] points) {
        return constraints.stream()
                .map(constraint -> constraint.margins(points))
                .toList();
    }

    private Standing[] standings(List<double[][]> margins, int point) {
        Standing[] standings = new Standing[designs.inOrder().size()];
        Arrays.fill(standings, Standing.UNCONSTRAINED);
        for (double[][] constraint : margins) {
            Arrays.setAll(standings, design -> standings[design].with(constraint[design][point]));
        }
        return standings;
    }

    private Decision decision(double[] x, double[] means, double[] mses, Standing[] standings) {
        int best = bestQualified(means, standings, -1);
        int second = bestQualified(means, standings, best);
        int chosen = best >= 0 ? best : likeliest(standings);
        double apfs = 0;
        for (int i = 0; i < means.length; i++) {
            if (i != chosen) {
                apfs += Math.min(
                        goal.chanceOfBeating(means[i], means[chosen], mses[i] + mses[chosen]),
                        StandardNormal.tail(-standings[i].margin()));
            }
        }
        boolean outside = designs.extrapolates(x);
        for (Constraint constraint : constraints) {
            outside |= constraint.extrapolates(x);
        }
        return new Decision(
                new Selection(designs.name(chosen), means[chosen], apfs, outside),
                second < 0 ? Optional.empty() : Optional.of(designs.name(second)),
                second < 0 ? Double.NaN : Math.abs(means[second] - means[best]),
                standings[chosen].feasible(),
                best >= 0);
    }

    /** The first of equals; −1 if no design but {@code except} qualifies. */
    private int bestQualified(double[] means, Standing[] standings, int except) {
        int best = -1;
        for (int i = 0; i < means.length; i++) {
            if (i != except
                    && standings[i].feasible() >= confidence
                    && (best < 0 || goal.sign() * means[i] < goal.sign() * means[best])) {
                best = i;
            }
        }
        return best;
    }

    private static int likeliest(Standing[] standings) {
        int likeliest = 0;
        for (int i = 1; i < standings.length; i++) {
            if (standings[i].isLikelierThan(standings[likeliest])) {
                likeliest = i;
            }
        }
        return likeliest;
    }
}
