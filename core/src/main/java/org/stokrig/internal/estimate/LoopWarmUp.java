package org.stokrig.internal.estimate;

import java.util.Arrays;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.covariance.KernelTypes;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Block;

/**
 * Runs a fit's vector loops on made-up points, so that a new JVM compiles them. The fit itself would stop and wait for
 * each in turn. It leaves out the factorisation's, which the fit is waiting for meanwhile.
 */
public final class LoopWarmUp {
    /** Enough for the compile thresholds of the stokrig command. */
    private static final int ROUNDS = 100;

    /** Each has rows that do not fill a vector, as a loop would be compiled again when it first met some. */
    private static final Block STRIP = new Block(0, 27, 0, 16);

    private static final Block COLUMN = new Block(0, 163, 0, 1);

    private LoopWarmUp() {}

    /**
     * Starts on those of a fit with these settings to so many covariates, if the backend has vector loops and a thread
     * to spare. Nothing waits for it.
     */
    public static void start(Settings settings, int dimension, Backend backend) {
        BlockMath math = BlockMath.of(backend);
        if (backend.threads() > 1 && !(math instanceof ScalarBlockMath)) {
            Thread thread = new Thread(() -> run(settings, dimension, math), "stokrig-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    static void run(Settings settings, int dimension, BlockMath math) {
        double[][] x = new double[dimension][COLUMN.rows()];
        for (double[] covariate : x) {
            Arrays.setAll(covariate, i -> 1 + i / 100.0);
        }
        double[] values = new double[STRIP.size()];
        double[] weights = new double[STRIP.size()];
        double[] sums = new double[Math.max(dimension, STRIP.rows())];
        for (Form form : settings.forms(dimension)) {
            Kernel kernel = KernelTypes.of(settings.family()).shape().kernel(settings.family(), form, 1, 1);
            Covariance covariance = Covariance.of(kernel, dimension, math);
            for (int round = 0; round < ROUNDS; round++) {
                math.outerProductLess(x[0], STRIP, values, 0, weights);
                covariance.addSlopes(x, STRIP, weights, sums, 0);
                covariance.addSlopes(x, COLUMN, weights, sums, 0);
            }
        }
        double[] alpha = new double[STRIP.columns()];
        int predictions = STRIP.rows();
        for (int round = 0; round < ROUNDS; round++) {
            math.dot(x[0], values);
            math.columnDots(alpha, values, predictions, sums);
            math.columnSquares(values, alpha.length, predictions, sums);
        }
    }
}
