package org.stokrig.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.fitting.Fitter;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backends;
import org.stokrig.model.SolverData;

class LoopWarmUpTest {
    private static Set<String> loopsOf(Consumer<BlockMath> work) {
        Set<String> names = new TreeSet<>();
        work.accept((BlockMath) Proxy.newProxyInstance(
                BlockMath.class.getClassLoader(), new Class<?>[] {BlockMath.class}, (proxy, method, arguments) -> {
                    names.add(method.getName());
                    return method.invoke(ScalarBlockMath.INSTANCE, arguments);
                }));
        return names;
    }

    /** A loop too many would hold up the compiler, and one too few the fit. */
    @ParameterizedTest
    @CsvSource({"matern52, 1", "matern52, 4", "sqexp, 2", "exp, 2", "matern:0.9, 2"})
    void runsTheLoopsOfTheFitAndNoOthers(String family, int dimension) {
        Settings settings = Settings.defaults(KernelFamily.parse(family)).withSolver("dense");
        BuiltInBackend ejml = BuiltInBackend.adapt(Backends.named("ejml"));
        Set<String> ofFit = loopsOf(math -> Fitter.fit(
                settings,
                SolverData.runs(20, dimension, 3, 1),
                BuiltInBackend.of("watched", "", ejml.bytesPerEntry(), ejml.storage(), math)
                        .withThreads(1)));
        Set<String> warmed = loopsOf(math -> LoopWarmUp.run(settings, dimension, math));
        // Whatever the kernel, a fit begins with this one, for its noise model.
        warmed.add("decay");
        assertThat(warmed).isEqualTo(ofFit);
    }

    @ParameterizedTest
    @CsvSource({"brownian, 40", "polynomial:3, 1", "linear, 40"})
    void itsPointsSuitAKernelWithNoRates(String family, int dimension) {
        Settings settings = Settings.defaults(KernelFamily.parse(family));
        assertThat(loopsOf(math -> LoopWarmUp.run(settings, dimension, math))).contains("outerProductLess");
    }
}
