package org.stokrig.internal.verification.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.stokrig.internal.verification.calibration.Contest.Verdict;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Measurement;
import org.stokrig.internal.verification.harness.Trial;

/**
 * The selections from many samples of one contest. Those of one sample err together, so the samples are the repeats.
 */
record Selections(String name, List<List<Verdict>> samples) {
    private static final double CONFIDENT = 0.001;

    /** Between two designs a pfs is at most a half. */
    private static final List<Double> BIN_EDGES = List.of(CONFIDENT, 0.01, 0.05, 0.15, 0.3, 1.0);

    /** A bin that fewer samples reach has no standard error to trust. */
    private static final int FEWEST_SAMPLES = 10;

    static Selections of(Trial trial, Contest contest, int count, Fault fault) {
        return new Selections(
                contest.name(), trial.repeat("contest " + contest.name(), count, one -> contest.hold(one, fault)));
    }

    Check confident() {
        return mean(0, CONFIDENT, Selections::falsity)
                .atMost(
                        "calibration.confident." + name,
                        "under 2% of the selections with a pfs under 0.001 are false",
                        0.02,
                        "the share that the default fit is built for");
    }

    /** Over all selections, with the curve of the bins. */
    Check bounded() {
        List<Double> claimed = new ArrayList<>();
        List<Measurement> found = new ArrayList<>();
        double from = 0;
        for (double to : BIN_EDGES) {
            if (isFilled(from, to)) {
                claimed.add(mean(from, to, Verdict::pfs).value());
                found.add(mean(from, to, Selections::falsity));
            }
            from = to;
        }
        return bounded("", "all selections", 0, Double.POSITIVE_INFINITY)
                .with(Measurement.series(name, "mean pfs", "share of false selections", claimed, found));
    }

    List<Check> boundedInEachBin() {
        List<Check> checks = new ArrayList<>();
        for (int bin = 1; bin < BIN_EDGES.size(); bin++) {
            double from = BIN_EDGES.get(bin - 1);
            double to = BIN_EDGES.get(bin);
            if (isFilled(from, to)) {
                checks.add(bounded(".bin" + bin, "selections with a pfs from " + from + " to " + to, from, to));
            }
        }
        return checks;
    }

    private Check bounded(String suffix, String which, double from, double to) {
        return Check.atMost(
                        "calibration.pfs." + name + suffix,
                        "of " + which + ", the share that is false is at most their mean pfs",
                        mean(from, to, Selections::falsity).value(),
                        mean(from, to, Verdict::pfs).value(),
                        "the pfs is a bound")
                .allowing(mean(from, to, verdict -> falsity(verdict) - verdict.pfs()))
                .withMargin(mean(from, to, Selections::falsity));
    }

    private boolean isFilled(double from, double to) {
        return samples.stream()
                        .filter(sample -> within(sample, from, to).findAny().isPresent())
                        .count()
                >= FEWEST_SAMPLES;
    }

    private Measurement mean(double from, double to, ToDoubleFunction<Verdict> value) {
        return Measurement.ratio(
                samples, sample -> within(sample, from, to).mapToDouble(value).sum(), sample ->
                        (double) within(sample, from, to).count());
    }

    private static Stream<Verdict> within(List<Verdict> sample, double from, double to) {
        return sample.stream().filter(verdict -> from <= verdict.pfs() && verdict.pfs() < to);
    }

    private static double falsity(Verdict verdict) {
        return verdict.isFalse() ? 1 : 0;
    }
}
