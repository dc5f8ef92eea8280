package org.stokrig.internal.verification.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stokrig.internal.results.Series;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Measurement;
import org.stokrig.internal.verification.harness.Trial;

/** The fits to many samples of one source, and the claims that they test. */
record Scores(String name, List<Accuracy> samples) {
    static final int SAMPLES = 60;

    private static final String TARGET = "the range that the default fit is built for";

    /** Every fault meets the same samples. */
    static Scores of(Trial trial, String name, Function<RandomGenerator, Draw> source, int count, Fault fault) {
        return new Scores(name, trial.repeat(name, count, one -> {
            Draw draw = source.apply(Draw.random(one));
            return Accuracy.of(fault.fit(draw.observations(), one.backend()), draw);
        }));
    }

    Check coverage() {
        List<Measurement> byLevel = IntStream.range(0, Accuracy.LEVELS.size())
                .mapToObj(
                        k -> Measurement.of(samples, sample -> sample.coverage().get(k)))
                .toList();
        return byLevel.get(Accuracy.LEVELS.indexOf(0.95))
                .between(
                        "calibration.coverage." + name,
                        "95% intervals hold 91 to 99% of the true means",
                        0.91,
                        0.99,
                        TARGET)
                .with(Measurement.series(name, "claimed coverage", "true coverage", Accuracy.LEVELS, byLevel));
    }

    Check ratio(double low, double high) {
        return Measurement.ratio(samples, Accuracy::squaredError, Accuracy::totalMse)
                .positiveBetween(
                        "calibration.ratio." + name,
                        "the squared error is " + low + " to " + high + " times the mean total MSE",
                        low,
                        high,
                        TARGET);
    }

    Check errorAgainstRelease() {
        return squaredError()
                .times(1 / baseline().release())
                .positiveAtMost(
                        "calibration.error." + name,
                        "the squared error is at most 1.15 times that of the first release",
                        1.15,
                        TARGET);
    }

    boolean hasBaseline() {
        return Baseline.BY_SIMULATION.containsKey(name);
    }

    static Check errorAgainstHetGp(List<Scores> all) {
        double[] weights = new double[all.size()];
        Arrays.fill(weights, 1.0 / all.size());
        return Measurement.sum(
                        weights,
                        all.stream()
                                .map(scores -> scores.squaredError()
                                        .times(1 / scores.baseline().hetGp())
                                        .log())
                                .toList())
                .exp()
                .positiveAtMost(
                        "calibration.hetgp",
                        "in the geometric mean over " + all.size()
                                + " simulations, the squared error is at most 0.75 times hetGP's",
                        0.75,
                        TARGET)
                .with(all.stream()
                        .map(scores -> Measurement.series(
                                scores.name,
                                "hetGP's squared error",
                                "squared error",
                                List.of(scores.baseline().hetGp()),
                                List.of(scores.squaredError())))
                        .toArray(Series[]::new));
    }

    private Measurement squaredError() {
        return Measurement.of(samples, Accuracy::squaredError);
    }

    private Baseline baseline() {
        return Objects.requireNonNull(Baseline.BY_SIMULATION.get(name));
    }
}
