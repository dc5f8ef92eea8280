package org.stokrig.internal.backends.simd;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.dense.DenseLikelihood;
import org.stokrig.internal.solver.dense.DensePosterior;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;
import org.stokrig.linalg.Block;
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
        assertThat(bytesAllocated("fit", vectorBytes, "-XX:TypeProfileWidth=0")).isLessThan(BYTES_IF_BOXED);
    }

    /** The loops that {@code LoopWarmUp} runs are compiled before the JDK's own methods have been profiled. */
    @ParameterizedTest
    @ValueSource(ints = {32, 64})
    void noLoopOfAKernelNeedsTheJdksProfile(int vectorBytes) throws Exception {
        long bytes = bytesAllocated(
                "kernel",
                vectorBytes,
                "-Xbatch",
                "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=CompileThresholdScaling,jdk.incubator.vector.*::*,1000.0",
                "-XX:CompileCommand=CompileThresholdScaling,*simd.Vector*::*,0.04",
                "-XX:CompileCommand=dontinline,*simd.Vector*::*");
        assertThat(bytes).isLessThan(BYTES_IF_BOXED);
    }

    private static long bytesAllocated(String work, int vectorBytes, String... options) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-XX:MaxVectorSize=" + vectorBytes,
                "-XX:-PrintWarnings"));
        Collections.addAll(command, options);
        Collections.addAll(
                command, "-cp", System.getProperty("java.class.path"), UnboxedVectorsTest.class.getName(), work);
        Process child = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String printed = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(child.waitFor()).isZero();
        return Long.parseLong(printed.strip());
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
        Runnable work = arguments[0].equals("fit") ? fitAndPrediction(sample, simd) : kernelLoops(sample.x(), simd);
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long bytes = Long.MAX_VALUE;
        for (int round = 0; round < MOST_ROUNDS && bytes >= BYTES_IF_BOXED; round++) {
            long before = thread.getCurrentThreadAllocatedBytes();
            work.run();
            bytes = thread.getCurrentThreadAllocatedBytes() - before;
        }
        System.out.println(bytes);
    }

    private static Runnable fitAndPrediction(Sample sample, Backend simd) {
        Likelihood likelihood = new DenseLikelihood(sample, Trend.CONSTANT, simd);
        Posterior posterior = DensePosterior.of(kernel(Form.RADIAL), Trend.CONSTANT, sample, 0, simd);
        return () -> {
            for (Form form : Form.values()) {
                likelihood.value(kernel(form), 1);
                likelihood.gradient();
            }
            posterior.predict(sample.x(), 1);
        };
    }

    /** Each passes over half a matrix, or more. */
    private static Runnable kernelLoops(double[][] x, Backend simd) {
        BlockMath math = BlockMath.of(simd);
        Block strip = new Block(0, 32, 0, POINTS / 32 + 1);
        Block column = new Block(0, POINTS, 0, 1);
        double[] values = new double[strip.size()];
        double[] weights = new double[strip.size()];
        double[] alpha = new double[strip.columns()];
        double[] sums = new double[strip.rows()];
        List<Covariance> forms = Stream.of(Form.values())
                .map(form -> Covariance.of(kernel(form), x.length, math))
                .toList();
        return () -> {
            for (int i = 0; i < POINTS; i++) {
                math.outerProductLess(x[0], strip, values, 0, weights);
                for (Covariance covariance : forms) {
                    covariance.addSlopes(x, strip, weights, sums, 0);
                    covariance.addSlopes(x, column, weights, sums, 0);
                }
                math.dot(x[0], values);
                math.columnDots(alpha, values, sums.length, sums);
                math.columnSquares(values, alpha.length, sums.length, sums);
            }
        };
    }

    private static Kernel kernel(Form form) {
        return Kernel.stationary(KernelFamily.MATERN_52, form, 1, 2);
    }
}
