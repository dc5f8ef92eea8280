package org.stokrig.internal.verification.theorem;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.CovariateDistribution;
import org.stokrig.internal.verification.harness.Measurement;
import org.stokrig.internal.verification.harness.NoiseLaw;
import org.stokrig.internal.verification.harness.Setting;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

/**
 * Theorem 5: the true IPFS of three designs, on paths drawn from their kernel. The proof bounds it by a sum over pairs
 * of designs: of V/δ² for any noise, and of exp(−δ²/(2V)) for normal noise, where V is the sum of the two MSEs.
 */
final class Theorem5 {
    private static final double DELTA = 0.4;
    private static final double NOISE_VARIANCE = 0.4;
    private static final int N = 2;
    private static final int DRAWS = 600;
    private static final int[] SIZES = {8, 16, 32, 64, 128};
    private static final int LAST = SIZES.length - 1;

    /** What one sample of points gave at each size. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Curves(double[] ipfs, double[] markov, double[] normal) {
        static Curves of(List<SelectionTrial> selections, double delta) {
            return new Curves(
                    selections.stream()
                            .mapToDouble(selection -> selection.ipfs(delta))
                            .toArray(),
                    selections.stream()
                            .mapToDouble(selection -> selection.unionBound(v -> v / (DELTA * DELTA)))
                            .toArray(),
                    selections.stream()
                            .mapToDouble(selection -> selection.unionBound(v -> Math.exp(-DELTA * DELTA / (2 * v))))
                            .toArray());
        }
    }

    private record Sample(Curves normal, Curves heavy, Curves noZone, Curves reversed, Curves tooSmooth) {}

    private Theorem5() {}

    static List<Check> check(Trial trial) {
        List<Sample> samples = trial.repeat("theorem5", trial.depth().choose(16, 24, 240), Theorem5::sample);
        Function<Function<Sample, Curves>, List<Curves>> all =
                part -> samples.stream().map(part).toList();
        return List.of(
                under("markov.normal", all.apply(Sample::normal), Curves::markov),
                under("markov.heavy", all.apply(Sample::heavy), Curves::markov),
                under("markov.normal", all.apply(Sample::reversed), Curves::markov)
                        .asControl("the greatest prediction is selected"),
                under("exponential.normal", all.apply(Sample::normal), Curves::normal),
                under("exponential.normal", all.apply(Sample::tooSmooth), Curves::normal)
                        .asControl("the model takes rough paths to be smooth"),
                steepens(all.apply(Sample::normal)),
                steepens(all.apply(Sample::noZone))
                        .asControl("there is no indifference zone, so that the IPFS follows the root of the IMSE"));
    }

    private static Sample sample(Trial trial) {
        Kernel smooth = Setting.of(KernelFamily.MATERN_52, 1).kernel();
        SelectionTrial.PointSample points = new SelectionTrial.PointSample(trial, SIZES[LAST]);
        List<SelectionTrial> normal = points.select(designs(smooth, smooth), NoiseLaw.NORMAL, SIZES, DRAWS);
        List<SelectionTrial> heavy = points.select(designs(smooth, smooth), NoiseLaw.HEAVY, SIZES, DRAWS / 2);
        List<SelectionTrial> tooSmooth = points.select(
                designs(Kernel.stationary(KernelFamily.EXPONENTIAL, Form.RADIAL, 1, 30), smooth),
                NoiseLaw.NORMAL,
                SIZES,
                DRAWS / 20);
        return new Sample(
                Curves.of(normal, DELTA),
                Curves.of(heavy, DELTA),
                Curves.of(normal, 0),
                Curves.of(normal.stream().map(SelectionTrial::reversed).toList(), DELTA),
                Curves.of(tooSmooth, DELTA));
    }

    private static List<SelectionTrial.Design> designs(Kernel truth, Kernel assumed) {
        return Collections.nCopies(
                3,
                new SelectionTrial.Design(
                        new Setting(truth, CovariateDistribution.UNIFORM, 1, NOISE_VARIANCE), N, assumed));
    }

    /** The check at the size where the IPFS is the greatest share of the bound. A bound above 1 says nothing. */
    private static Check under(String name, List<Curves> samples, Function<Curves, double[]> bound) {
        List<Measurement> ipfs = means(samples, Curves::ipfs);
        List<Measurement> bounds = means(samples, bound);
        int worst = IntStream.rangeClosed(0, LAST)
                .filter(i -> bounds.get(i).value() < 1)
                .boxed()
                .max(Comparator.comparingDouble(
                        i -> ipfs.get(i).value() / bounds.get(i).value()))
                .orElseThrow();
        return ipfs.get(worst)
                .atMost(
                        "theorem5." + name,
                        "the true IPFS lies under the proof's bound wherever that is below 1; it comes closest at m = "
                                + SIZES[worst],
                        bounds.get(worst).value(),
                        "the proof's inequality")
                .with(
                        Measurement.overSizes("true IPFS", "IPFS", SIZES, ipfs),
                        Measurement.overSizes("bound", "IPFS", SIZES, bounds));
    }

    /**
     * No finite range can rule out every power. But a power is a straight line on log scales, so this measures the
     * bend: the IPFS as a power of the IMSE in the second half of the range, less that power in the first half.
     */
    private static Check steepens(List<Curves> samples) {
        List<Measurement> ipfs = means(samples, Curves::ipfs);
        List<Measurement> bound = means(samples, Curves::normal);
        // Markov's bound is a multiple of the IMSE.
        List<Measurement> imse = means(samples, Curves::markov);
        int middle = LAST / 2;
        double early = power(ipfs, imse, 0, middle);
        double late = power(ipfs, imse, middle, LAST);
        return Check.atLeast(
                        "theorem5.steepens",
                        String.format(
                                Locale.ROOT,
                                "the IPFS falls as a growing power of the IMSE: %.2f up to m = %d, and %.2f from there to %d",
                                early,
                                SIZES[middle],
                                late,
                                SIZES[LAST]),
                        late - early,
                        (power(bound, imse, middle, LAST) - power(bound, imse, 0, middle)) / 2,
                        "halfway from 0, which any fixed power gives, to the growth of the exponential bound's own power")
                .with(Measurement.overSizes("true IPFS", "IPFS", SIZES, ipfs));
    }

    private static double power(List<Measurement> y, List<Measurement> x, int from, int to) {
        return Math.log(y.get(to).value() / y.get(from).value())
                / Math.log(x.get(to).value() / x.get(from).value());
    }

    private static List<Measurement> means(List<Curves> samples, Function<Curves, double[]> curve) {
        return IntStream.rangeClosed(0, LAST)
                .mapToObj(i -> Measurement.of(samples, sample -> curve.apply(sample)[i]))
                .toList();
    }
}
