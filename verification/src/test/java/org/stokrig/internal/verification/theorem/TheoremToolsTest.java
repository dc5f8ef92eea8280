package org.stokrig.internal.verification.theorem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.internal.verification.harness.Setting;
import org.stokrig.internal.verification.harness.Synthetic;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backends;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Trend;

/** What the theorems' checks measure with, against known values. */
class TheoremToolsTest {
    private static final Trial TRIAL = new Trial(Backends.named("ejml"), Depth.QUICK, 0);

    @Test
    void theSlopeOfAPowerIsItsExponent() {
        int[] sizes = {10, 20, 50, 400};
        double[] weights = LearningCurve.slopeWeights(sizes);
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(i -> weights[i] * Math.log(7 * Math.pow(sizes[i], -0.6)))
                        .sum())
                .isCloseTo(-0.6, within(1e-12));
    }

    @Test
    void theMatrixPredictsAsTheModelDoes() {
        UniformRandomProvider random = TRIAL.random("matrix");
        double[][] x = Synthetic.uniform(random, 12, 1, 0, 1);
        double[][] tests = Synthetic.uniform(random, 5, 1, 0, 1);
        Kernel kernel = Setting.of(KernelFamily.MATERN_52, 1).kernel();
        Function<double[], KrigingModel> fit =
                y -> Synthetic.fit(TRIAL.backend(), kernel, Trend.CONSTANT, x, y, 0.4, point -> 2);
        double[] y = random.doubles(12, -3, 5).toArray();
        assertThat(LinearPredictor.of(fit, 12, tests).predict(new DMatrixRMaj(y)).data)
                .containsExactly(fit.apply(y).means(tests), within(1e-12));
    }

    @Test
    void resultsDoNotDependOnTheNumberOfThreads() {
        Setting setting = Setting.of(KernelFamily.MATERN_32, 1);
        IntFunction<Imse> on = threads ->
                Imse.measure(TRIAL.on(TRIAL.backend().withThreads(threads)), setting, Trend.CONSTANT, 20, 10, 9);
        assertThat(on.apply(3)).isEqualTo(on.apply(1));
    }
}
