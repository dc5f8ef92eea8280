package org.stokrig.internal.link;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stokrig.internal.numeric.Order;
import org.stokrig.model.Observations;

/** The links that some runs might call for. Each is made from the runs alone, so units and offsets carry through. */
public final class LinkCandidates {
    /**
     * How far a bound lies beyond the extreme mean, in units of that mean's distance from the median. Far is nearly no
     * link.
     */
    private static final double[] REACHES = {0.03, 0.1, 0.3, 1, 3};

    /** The reach that is tried first. */
    public static final int FIRST_REACH = 3;

    /** So many runs at one value, with none beyond it, are no coincidence. */
    private static final int TIED_RUNS = 6;

    private static final double TIED_SHARE = 0.03;

    /** Allows for summaries that were written with four digits. */
    private static final double SAME_VALUE = 1e-3;

    private final Observations runs;
    private final double[] means;
    private final DoubleSummaryStatistics range;

    public LinkCandidates(Observations runs) {
        this.runs = runs;
        this.means = IntStream.range(0, runs.size()).mapToDouble(runs::mean).toArray();
        this.range = Arrays.stream(means).summaryStatistics();
    }

    /** Whether the means differ by more than rounding. */
    public boolean exist() {
        return range.getMax() - range.getMin() > 1e-9 * Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
    }

    /**
     * The link at the extreme where runs tie, if there is one. An event that is seldom seen has a variance that follows
     * its mean.
     */
    public Optional<Linearisation> atTies() {
        boolean below = tiesAt(range.getMin());
        boolean above = tiesAt(range.getMax());
        if (!below && !above) {
            return Optional.empty();
        }
        double bound = below ? range.getMin() : range.getMax();
        double other = below && above ? range.getMax() : secondValue(bound);
        LinkFunction link = Double.isNaN(other)
                ? new LogLink(bound, range.getAverage() - bound)
                : new LogitLink(Math.min(bound, other), Math.max(bound, other));
        double[] latent = Arrays.stream(means)
                .map(mean -> link.latent((mean + range.getAverage()) / 2))
                .toArray();
        return Optional.of(new Linearisation(link, /* atTies= */ true, 1, latent));
    }

    /**
     * If every run is either {@code bound} or one other value, as a yes or a no is, that value; else NaN. The mean and
     * the variance of such runs give it.
     */
    private double secondValue(double bound) {
        DoubleSummaryStatistics implied = IntStream.range(0, means.length)
                .filter(i -> means[i] != bound)
                .mapToDouble(i -> means[i]
                        - bound
                        + (runs.count(i) > 1 ? runs.variance(i) * (runs.count(i) - 1) / runs.count(i) : 0)
                                / (means[i] - bound))
                .summaryStatistics();
        boolean agree = implied.getCount() > 1
                && implied.getMax() - implied.getMin() < SAME_VALUE * Math.abs(implied.getAverage());
        return agree ? bound + implied.getAverage() : Double.NaN;
    }

    private boolean tiesAt(double extreme) {
        int[] tied = IntStream.range(0, means.length)
                .filter(i -> means[i] == extreme && !(runs.variance(i) > 0))
                .toArray();
        return tied.length >= TIED_SHARE * means.length
                && Arrays.stream(tied).mapToLong(runs::count).sum() >= TIED_RUNS;
    }

    /**
     * Log links with a bound below the means if {@code side} is 1, or above them if it is −1; the nearest bound first.
     */
    public List<Linearisation> beyond(int side) {
        double extreme = side > 0 ? range.getMin() : range.getMax();
        double median = Order.median(means);
        double gap = (median != extreme ? median : range.getAverage()) - extreme;
        return Arrays.stream(REACHES)
                .mapToObj(reach -> {
                    LinkFunction link = new LogLink(extreme - reach * gap, (1 + reach) * gap);
                    return new Linearisation(
                            link,
                            /* atTies= */ false,
                            2,
                            Arrays.stream(means).map(link::latent).toArray());
                })
                .toList();
    }
}
