package org.stokrig.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;

class UpdateTest {
    private static final Kernel KERNEL = Kernel.stationary(KernelFamily.MATERN_32, Form.PRODUCT, 2, 1.5, 3);
    private static final int POINTS = 119;

    /** Runs at the points numbered from {@code first} up to {@code end}. */
    private static Observations.Builder add(Observations.Builder builder, int first, int end, long seed) {
        Random random = new Random(seed);
        for (int i = first; i < end; i++) {
            double[] x = {i * 0.618 % 1, i * 0.377 % 1};
            builder.add(
                    x,
                    random.doubles(3)
                            .map(noise -> noise + Math.sin(4 * x[0]) + x[1])
                            .toArray());
        }
        return builder;
    }

    private static Observations runs(int first, int end, long seed) {
        return add(Observations.builder("a", "b"), first, end, seed).build();
    }

    @ParameterizedTest
    @MethodSource("org.stokrig.linalg.TestBackends#names")
    void equalsAFreshFitAtFixedParameters(String backend) {
        Kriging kriging =
                Kriging.with(KERNEL).trend(Trend.LINEAR).noise(Noise.SAMPLE).backend(Backends.named(backend));
        KrigingModel model = kriging.fit(runs(0, POINTS, 1));
        Prediction before = model.predict(0.3, 0.3);
        // One appended row, two, many new points, old points alone, and both.
        for (int[] range : new int[][] {{119, 120}, {119, 121}, {119, 150}, {3, 9}, {110, 125}}) {
            KrigingModel updated = model.update(runs(range[0], range[1], 2));
            KrigingModel fresh = kriging.fit(
                    add(model.observations().toBuilder(), range[0], range[1], 2).build());
            assertThat(updated.logLikelihood()).isCloseTo(fresh.logLikelihood(), within(1e-8));
            assertThat(updated.beta()).containsExactly(fresh.beta(), within(1e-9));
            assertThat(updated.predict(0.5, 0.4).mean())
                    .isCloseTo(fresh.predict(0.5, 0.4).mean(), within(1e-9));
            assertThat(updated.predict(0.5, 0.4).mse())
                    .isCloseTo(fresh.predict(0.5, 0.4).mse(), within(1e-9));
            assertThat(updated.warnings()).isEmpty();
        }
        assertThat(model.predict(0.3, 0.3)).isEqualTo(before);
    }

    @Test
    void aWarningEndsWithItsCause() {
        Observations.Builder line = Observations.builder("a", "b");
        for (int i = 0; i < 9; i++) {
            line.add(new double[] {i, 0}, i, i + 1);
        }
        KrigingModel model =
                Kriging.with(KERNEL).trend(Trend.LINEAR).noise(Noise.POOLED).fit(line.build());
        assertThat(model.warnings()).hasSize(2).anyMatch(warning -> warning.contains("'b' never varies"));
        Observations onLine =
                Observations.builder("a", "b").add(new double[] {10, 0}, 1, 2).build();
        Observations offLine =
                Observations.builder("a", "b").add(new double[] {10, 1}, 1, 2).build();
        assertThat(model.update(onLine).warnings()).isEqualTo(model.warnings());
        assertThat(model.update(offLine).warnings()).isEmpty();
    }

    @Test
    void aNewPointFactorsNothing() {
        AtomicInteger factors = new AtomicInteger();
        BuiltInBackend ejml = (BuiltInBackend) Backends.named("ejml");
        BuiltInBackend.Storage counted = (order, threads) -> {
            factors.incrementAndGet();
            return ejml.newCholesky(order);
        };
        Backend counting = BuiltInBackend.of("counting", "", ejml.bytesPerEntry(), counted, ejml.math());
        KrigingModel model = Kriging.with(KERNEL).backend(counting).fit(runs(0, 30, 1));
        factors.set(0);
        model.update(runs(30, 31, 2));
        assertThat(factors).hasValue(0);
        model.update(runs(29, 30, 2));
        assertThat(factors).hasValue(1);
    }

    @Test
    void holdsTheParametersUntilARefit() {
        Kriging kriging = Kriging.with(KernelFamily.MATERN_52).trend(Trend.LINEAR);
        KrigingModel model = kriging.fit(runs(0, 20, 1));
        KrigingModel updated = model.update(runs(20, 40, 2));
        assertThat(updated.kernel()).isEqualTo(model.kernel());
        assertThat(updated.noiseVariance(0.5, 0.5)).isEqualTo(model.noiseVariance(0.5, 0.5));
        assertThat(updated.refit().kernel())
                .isEqualTo(kriging.fit(updated.observations()).kernel())
                .isNotEqualTo(model.kernel());
    }

    @Test
    void aPointThatMakesTheMatrixSingularGetsJitter() {
        Kernel smooth = Kernel.stationary(KernelFamily.SQUARED_EXPONENTIAL, Form.RADIAL, 1, 1);
        KrigingModel model = Kriging.with(smooth)
                .fit(Observations.builder("x").add(0, 1, 1).add(1, 2, 2).build());
        KrigingModel updated =
                model.update(Observations.builder("x").add(1e-12, 1, 1).build());
        assertThat(updated.jitter()).isPositive();
        assertThat(updated.warnings()).anyMatch(warning -> warning.contains("jitter"));
        assertThat(updated.predict(0).mean()).isCloseTo(1, within(1e-6));
    }

    @Test
    void noticesRunsThatAreAddedTwiceOrBelongElsewhere() {
        KrigingModel model = Kriging.with(KERNEL).fit(runs(0, 20, 1));
        assertThat(model.update(runs(0, 20, 1)).warnings()).anyMatch(warning -> warning.contains("count twice"));
        assertThatThrownBy(() -> model.update(
                        Observations.builder("b", "a").add(new double[2], 1).build()))
                .hasMessageContaining("[b, a]");
    }
}
