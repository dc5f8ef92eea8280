package org.stokrig.cli.option;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.dense.DenseLikelihood;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.BackendUnavailableException;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Trend;

/**
 * Runs simd's loops on a small made-up problem in the background, so that the JVM has compiled them when a fit begins.
 */
final class VectorWarmUp {
    private static final int POINTS = 128;

    private VectorWarmUp() {}

    static void start() {
        Thread thread = new Thread(VectorWarmUp::run, "stokrig-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    private static void run() {
        Backend backend;
        try {
            backend = Backends.named("simd").withThreads(1);
        } catch (BackendUnavailableException unavailable) {
            return;
        }
        SplittableRandom random = new SplittableRandom(0);
        double[][] x = new double[3][];
        Arrays.setAll(x, j -> random.doubles(POINTS).toArray());
        Sample sample = new Sample(x, x[0], x[1]);
        try (Likelihood likelihood = new DenseLikelihood(sample, Trend.CONSTANT, backend)) {
            for (Form form : Form.values()) {
                likelihood.value(Kernel.stationary(KernelFamily.MATERN_52, form, 1, 1), 1);
                likelihood.gradient();
                likelihood.information();
            }
        }
    }
}
