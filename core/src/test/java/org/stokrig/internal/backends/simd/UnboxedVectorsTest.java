package org.stokrig.internal.backends.simd;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.Sensitivity;
import org.stokrig.internal.solver.dense.DenseLikelihood;
import org.stokrig.internal.solver.dense.DensePosterior;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Observations;
import org.stokrig.model.Trend;

/** Where C2 cannot tell a vector's class it puts the vector on the heap, which the right result does not reveal. */
@Tag("slow")
class UnboxedVectorsTest {
    private static final int POINTS = 720;
    private static final int MOST_ROUNDS = 300;

    /** One boxed vector in one loop over half a matrix takes at least this. */
    private static final long BYTES_IF_BOXED = 8L * POINTS * POINTS / 2;

    /** Type profiles fail only now and then, so the test does without them. The widths take both micro-kernels. */
    @ParameterizedTest
    @ValueSource(ints = {32, 64})
    void noLoopOfAFitOrAPredictionAllocatesVectors(int vectorBytes) throws Exception {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-XX:TypeProfileWidth=0",
                        "-XX:MaxVectorSize=" + vectorBytes,
                        "-XX:-PrintWarnings",
                        "-cp",
                        System.getProperty("java.class.path"),
                        UnboxedVectorsTest.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String printed = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(child.waitFor()).isZero();
        assertThat(Long.parseLong(printed.strip())).isLessThan(BYTES_IF_BOXED);
    }

    /** Prints the bytes that a round of work allocates, once they are few or the compiler has had its chance. */
    public static void main(String[] arguments) {
        Random random = new Random(1);
        Observations.Builder runs = Observations.builder("a", "b", "c", "d");
        for (int i = 0; i < POINTS; i++) {
            runs.add(random.doubles(4).toArray(), random.nextGaussian());
        }
        Sample sample = Sample.of(runs.build(), random.doubles(POINTS, 1, 2).toArray());
        Backend simd = Backends.named("simd").withThreads(1);
        Likelihood likelihood = new DenseLikelihood(sample, Trend.CONSTANT, simd);
        Posterior posterior = DensePosterior.of(kernel(Form.RADIAL), Trend.CONSTANT, sample, 0, simd);
        Sensitivity sensitivity = DensePosterior.of(kernel(Form.PRODUCT), Trend.CONSTANT, sample, 0, simd)
                .sensitivity()
                .orElseThrow();
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long bytes = Long.MAX_VALUE;
        for (int round = 0; round < MOST_ROUNDS && bytes >= BYTES_IF_BOXED; round++) {
            long before = thread.getCurrentThreadAllocatedBytes();
            for (Form form : Form.values()) {
                likelihood.value(kernel(form), 1);
                likelihood.gradient();
            }
            posterior.predict(sample.x(), 1);
            for (int point = 0; point < POINTS / 2; point++) {
                sensitivity.meanSlopes(sample.x(), point);
            }
            bytes = thread.getCurrentThreadAllocatedBytes() - before;
        }
        System.out.println(bytes);
    }

    private static Kernel kernel(Form form) {
        return Kernel.stationary(KernelFamily.MATERN_52, form, 1, 2);
    }
}
