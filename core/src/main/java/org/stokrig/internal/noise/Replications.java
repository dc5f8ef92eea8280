package org.stokrig.internal.noise;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.stokrig.internal.estimate.NoiseScale;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.solver.Sample;
import org.stokrig.model.Observations;

/** The points of a design that say something about the noise: those with several runs, or a variance that was given. */
public final class Replications {
    /** With fewer degrees of freedom than this, single runs say more about the noise than the replications do. */
    private static final int ENOUGH_DEGREES = 5;

    /** The same holds if the replicated points are both few and a small share, as when a few coincide by chance. */
    private static final int ENOUGH_POINTS = 30;

    private static final double ENOUGH_SHARE = 0.2;

    private static final double GAP_SHARE = 0.1;

    /** A variance that came with a count of 1 was not estimated from runs. It counts as nearly exact. */
    private static final double DEGREES_OF_A_GIVEN_VARIANCE = 1000;

    private final int allPoints;
    private final int[] known;
    private final double[][] x;
    private final double[] variances;
    private final double[] degrees;

    public Replications(Observations runs) {
        // Beside real replications, a single run with variance 0 is how some tools write "unknown".
        boolean anyNoise = IntStream.range(0, runs.size()).anyMatch(i -> runs.variance(i) > 0);
        known = IntStream.range(0, runs.size())
                .filter(i -> runs.count(i) > 1 || runs.variance(i) > 0 || (runs.variance(i) == 0 && !anyNoise))
                .toArray();
        allPoints = runs.size();
        x = Coordinates.select(Sample.coordinates(runs), known);
        variances = Arrays.stream(known)
                .mapToDouble(i -> withoutRounding(runs.variance(i), runs.mean(i)))
                .toArray();
        degrees = Arrays.stream(known)
                .mapToDouble(i -> runs.count(i) > 1 ? runs.count(i) - 1 : DEGREES_OF_A_GIVEN_VARIANCE)
                .toArray();
    }

    /** Estimates of the variance at every point, each with its degrees of freedom. */
    Replications(double[][] x, double[] variances, double[] degrees) {
        this(variances.length, IntStream.range(0, variances.length).toArray(), x, variances, degrees);
    }

    private Replications(int allPoints, int[] known, double[][] x, double[] variances, double[] degrees) {
        this.allPoints = allPoints;
        this.known = known;
        this.x = x;
        this.variances = variances;
        this.degrees = degrees;
    }

    /** Runs that differ only in their last bits have no variance. */
    private static double withoutRounding(double variance, double mean) {
        return Math.sqrt(variance) > 4 * Math.ulp(mean) ? variance : 0;
    }

    /** Whether the noise can be estimated from these alone. */
    public boolean suffice() {
        boolean widespread = size() >= Math.min(ENOUGH_POINTS, ENOUGH_SHARE * allPoints);
        return size() == allPoints || (widespread && totalDegrees() >= ENOUGH_DEGREES);
    }

    /** Whether these are few, and have fewer degrees of freedom than the residuals of the single runs. */
    boolean areOutweighed() {
        return size() < ENOUGH_POINTS && allPoints - size() > Math.max(ENOUGH_POINTS, totalDegrees());
    }

    /** Whether so many points have a single run that their residuals should speak for the noise there. */
    public boolean leaveGaps() {
        return allPoints - size() >= Math.max(ENOUGH_DEGREES, GAP_SHARE * allPoints);
    }

    /** These, and at every other point an estimate with one degree of freedom. Both arrays cover all the points. */
    public Replications filledWith(double[][] all, double[] estimates) {
        double[] filled = estimates.clone();
        double[] counts = new double[allPoints];
        Arrays.fill(counts, 1);
        for (int i = 0; i < known.length; i++) {
            filled[known[i]] = variances[i];
            counts[known[i]] = degrees[i];
        }
        return new Replications(all, filled, counts);
    }

    /** What these say of a factor on the variances {@code all}, one for each of the design's points. */
    public NoiseScale scaleOf(double[] all) {
        return new NoiseScale(
                0,
                totalDegrees(),
                IntStream.range(0, known.length)
                        .mapToDouble(i -> degrees[i] * variances[i] / all[known[i]])
                        .sum());
    }

    /** The entries for these points, from an array that covers all of them. */
    double[] select(double[] all) {
        return Coordinates.select(all, known);
    }

    Replications withDegrees(double[] values) {
        return new Replications(allPoints, known, x, variances, values);
    }

    Replications only(IntPredicate kept) {
        int[] some = IntStream.range(0, size()).filter(kept).toArray();
        return new Replications(
                Coordinates.select(x, some), Coordinates.select(variances, some), Coordinates.select(degrees, some));
    }

    Replications withVariances(double[] values) {
        return new Replications(allPoints, known, x, values, degrees);
    }

    int size() {
        return variances.length;
    }

    double[][] x() {
        return x;
    }

    double[] variances() {
        return variances;
    }

    double[] degrees() {
        return degrees;
    }

    public double totalDegrees() {
        return Arrays.stream(degrees).sum();
    }

    public double sumOfSquares() {
        return GramSchmidt.dot(degrees, variances);
    }

    public double pooled() {
        return sumOfSquares() / totalDegrees();
    }
}
