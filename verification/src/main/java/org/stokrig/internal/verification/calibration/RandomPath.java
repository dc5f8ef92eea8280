package org.stokrig.internal.verification.calibration;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.stokrig.internal.verification.harness.SamplePaths;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

/**
 * Responses drawn from the default fit's own kind of kernel, with normal noise. Here the model is right and only its
 * parameters are unknown, so its claims should hold closely and a small fault shows.
 *
 * @param deviation the standard deviation of a run
 */
record RandomPath(String name, Kernel kernel, int points, int runs, double deviation) implements Source {
    /** So rough that a point learns little from its neighbours, and its own noise sets its error. */
    static final RandomPath ROUGH = new RandomPath("rough-path", matern(4, 4), 40, 8, 0.1);

    /** Two of these often lie within their errors of each other. */
    static final RandomPath CLOSE = new RandomPath("close-path", matern(4), 20, 4, 1.5);

    /** The covariates matter so unequally that the likelihood's maximum is far from every start. */
    static final RandomPath UNEVEN = new RandomPath("uneven-path", matern(4, 1, 0.3, 0.1, 0.03), 80, 4, 0.02);

    /** A sample that is tested at its own points. */
    Draw drawTestedInPlace(RandomGenerator random) {
        double[][] at = Draw.uniformPoints(kernel.phi().length, points, random);
        return drawAt(at, at, random);
    }

    private static Kernel matern(double... phi) {
        return Kernel.stationary(KernelFamily.MATERN_52, Form.RADIAL, 1, phi);
    }

    @Override
    public Draw drawAt(double[][] at, double[][] tests, RandomGenerator random) {
        double[] path = SamplePaths.draw(kernel, at, tests, 1, random::nextLong).data;
        double[][] results = new double[at.length][runs];
        for (int i = 0; i < at.length; i++) {
            for (int run = 0; run < runs; run++) {
                results[i][run] = random.nextGaussian(path[i], deviation);
            }
        }
        return new Draw(at, results, tests, Arrays.copyOfRange(path, at.length, path.length));
    }
}
