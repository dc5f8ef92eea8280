package org.stokrig.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.stokrig.internal.estimate.SearchSpace.Kind;
import org.stokrig.internal.numeric.QuasiNewton;
import org.stokrig.internal.numeric.QuasiNewton.Maximum;
import org.stokrig.internal.solver.Sample;

/**
 * Finds the maxima of one likelihood. A small sample is scanned on a grid and optimised from several starts. A large
 * one starts from the maxima of a quarter of its points, where each factorisation costs 1/64 as much.
 */
public final class Search {
    private static final int BANDS = 3;
    private static final int SHAPES_PER_BAND = 3;
    private static final double LONGEST_SHAPE = 0.25;
    private static final double[] VARIANCES = {0.05, 1, 30};
    private static final double[] NOISES = {0.02, 0.5};
    private static final int RANDOM_STARTS = 2;
    private static final double RANDOM_REACH = 2;

    /** Maxima this close, in the logarithm of every parameter, are one. */
    private static final double SAME_PLACE = 0.1;

    /** Maxima that differ by less are equal, and the first found is kept, so that rounding does not choose. */
    public static final double SAME_HEIGHT = 1e-4;

    /**
     * Maxima of a subsample that are this close in height lie on one plateau, and a costly sample follows only the
     * first.
     */
    private static final double SAME_PLATEAU = 0.05;

    /** A lower maximum or start is followed up if it lies this close to the best, in log-likelihood. */
    static final double CONTENDER = 3;

    /** A τ² below this share of the variance is no signal; there the likelihood is flat in every other parameter. */
    private static final double NO_SIGNAL = 1e-3;

    /** Beyond this many points, a search from scratch costs too much for what a large subsample may have missed. */
    private static final int LARGE_SAMPLE = 10_000;

    private final SearchSpace space;
    private final LogLikelihoodSurface surface;
    private final QuasiNewton optimiser;
    private final Sample sample;
    private final List<Maximum> maxima = new ArrayList<>();

    Search(SearchSpace space, LogLikelihoodSurface surface, Sample sample) {
        this.space = space;
        this.surface = surface;
        this.sample = sample;
        this.optimiser = space.optimiser(surface);
    }

    /** Optimises from the best grid point among long, middle and short length scales, and from random points. */
    List<Maximum> fromScratch(long seed) {
        boolean shaped = space.count(Kind.RATE) + space.count(Kind.OFFSET) > 0;
        for (int band = 0; band < (shaped ? BANDS : 1); band++) {
            maximise(bestInBand(band));
        }
        if (space.count(Kind.RATE) > 0) {
            // With few points, a process that is all but white noise can be a maximum of its own.
            Maximum rough = bestInBand(BANDS);
            if (rough.value() >= maxima.get(0).value() - CONTENDER) {
                maximise(rough);
            }
        }
        if (space.count(Kind.RATE) > 1) {
            UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(seed);
            for (int start = 0; start < RANDOM_STARTS; start++) {
                double[] x = space.point(1, Math.sqrt(space.finestRate()), NOISES[start % NOISES.length]);
                for (int i = 0; i < x.length; i++) {
                    x[i] += space.axes().get(i).kind() == Kind.RATE
                            ? random.nextDouble(-RANDOM_REACH, RANDOM_REACH)
                            : 0;
                }
                maximise(new Maximum(space.clamp(x), 0, null, true));
            }
        }
        return maxima;
    }

    /** Optimises from a subsample's maxima, best first; or from scratch, where the subsample saw too little. */
    List<Maximum> from(List<Maximum> coarse, long seed) {
        if (isFlat(coarse.get(0).x())) {
            if (sample.size() > LARGE_SAMPLE) {
                maximise(coarse.get(0));
            }
            return lookAgain(seed);
        }
        double followed = Double.POSITIVE_INFINITY;
        for (Maximum maximum : coarse) {
            if (maximum.value() >= coarse.get(0).value() - CONTENDER
                    && !isFlat(maximum.x())
                    && !(surface.trustedGain() > 0 && maximum.value() > followed - SAME_PLATEAU)) {
                followed = maximum.value();
                maximise(maximum);
            }
        }
        if (space.count(Kind.NOISE) > 0) {
            // To a subsample, detail finer than its spacing looks like noise.
            double[] fine = space.point(1, space.finestRate() / 4, NOISES[0]);
            if (surface.value(fine) > maxima.get(0).value()) {
                maximise(new Maximum(fine, 0, null, true));
            }
        }
        return isFlat(maxima.get(0).x()) ? lookAgain(seed) : maxima;
    }

    /** A large sample is optimised from the best point of the grid alone. */
    private List<Maximum> lookAgain(long seed) {
        if (sample.size() <= LARGE_SAMPLE) {
            return fromScratch(seed);
        }
        maximise(IntStream.range(0, BANDS)
                .mapToObj(this::bestInBand)
                .max(Comparator.comparingDouble(Maximum::value))
                .orElseThrow());
        return maxima;
    }

    private Maximum bestInBand(int band) {
        List<double[]> grid = new ArrayList<>();
        for (int k = band * SHAPES_PER_BAND; k < (band + 1) * SHAPES_PER_BAND; k++) {
            double shape =
                    LONGEST_SHAPE * Math.pow(space.finestRate() / LONGEST_SHAPE, k / (BANDS * SHAPES_PER_BAND - 1.0));
            for (double variance : VARIANCES) {
                for (double noise : NOISES) {
                    double[] x = space.point(variance, shape, noise);
                    if (grid.stream().noneMatch(other -> Arrays.equals(other, x))) {
                        grid.add(x);
                    }
                }
            }
        }
        double[] best = grid.get(0);
        double bestValue = Double.NEGATIVE_INFINITY;
        for (double[] x : grid) {
            double value = surface.value(x);
            if (value > bestValue + SAME_HEIGHT) {
                best = x;
                bestValue = value;
            }
        }
        return new Maximum(best, bestValue, null, true);
    }

    /** Whether the process has vanished or become white noise, on a plateau that no gradient leaves. */
    private boolean isFlat(double[] x) {
        for (int i = 0; i < x.length; i++) {
            Kind kind = space.axes().get(i).kind();
            if ((kind == Kind.VARIANCE && x[i] < Math.log(NO_SIGNAL))
                    || (kind == Kind.RATE && x[i] > Math.log(3.0 * sample.size()))) {
                return true;
            }
        }
        return false;
    }

    private void maximise(Maximum start) {
        Maximum found = optimiser.maximise(start.x(), start.curvature(), this::isKnown);
        if (!isKnown(found.x(), found.value())) {
            int rank = 0;
            while (rank < maxima.size() && maxima.get(rank).value() + SAME_HEIGHT >= found.value()) {
                rank++;
            }
            maxima.add(rank, found);
        }
    }

    private boolean isKnown(double[] x, double value) {
        return maxima.stream()
                .anyMatch(maximum -> value <= maximum.value() + SAME_HEIGHT
                        && IntStream.range(0, x.length).allMatch(i -> Math.abs(x[i] - maximum.x()[i]) < SAME_PLACE));
    }
}
