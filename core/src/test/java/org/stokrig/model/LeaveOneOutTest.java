package org.stokrig.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backends;
import org.stokrig.linalg.TestBackends;

class LeaveOneOutTest {
    private static final Kernel KERNEL = Kernel.stationary(KernelFamily.MATERN_52, Form.RADIAL, 1, 4);

    private static Observations runs(int points, int without, DoubleUnaryOperator mean, double deviation) {
        Random random = new Random(1);
        Observations.Builder builder = Observations.builder("x");
        for (int i = 0; i < points; i++) {
            double x = (double) i / points;
            double y = mean.applyAsDouble(x) + deviation * random.nextGaussian();
            if (i != without) {
                builder.addSummary(new double[] {x}, y, deviation * deviation * (2 + i % 3), 3);
            }
        }
        return builder.build();
    }

    static Stream<Object[]> trendsOnEachBackend() {
        return TestBackends.names().stream()
                .flatMap(name -> Stream.of(Trend.NONE, Trend.QUADRATIC).map(trend -> new Object[] {name, trend}));
    }

    @ParameterizedTest
    @MethodSource("trendsOnEachBackend")
    void theClosedFormEqualsLeavingEachPointOut(String backend, Trend trend) {
        int points = 70;
        Kriging kriging = Kriging.with(KERNEL).trend(trend).noise(Noise.SAMPLE);
        Observations all = runs(points, -1, Math::exp, 0.3);
        double squares = 0;
        double ratios = 0;
        double covered = 0;
        double score = 0;
        for (int i = 0; i < points; i++) {
            Prediction prediction = kriging.fit(runs(points, i, Math::exp, 0.3)).predict(all.point(i));
            double square = Math.pow(prediction.mean() - all.mean(i), 2);
            double variance = prediction.mse() + all.variance(i) / all.count(i);
            squares += square;
            ratios += square / variance;
            covered += square / variance <= 3.841459 ? 1 : 0;
            score -= (Math.log(2 * Math.PI * variance) + square / variance) / 2;
        }
        LeaveOneOut closed = kriging.backend(Backends.named(backend)).fit(all).leaveOneOut();
        assertThat(closed.points()).isEqualTo(points);
        assertThat(new double[] {closed.rmse(), closed.errorRatio(), closed.coverage(), closed.score()})
                .containsExactly(
                        new double[] {Math.sqrt(squares / points), ratios / points, covered / points, score / points},
                        within(1e-10));
    }

    @Test
    void pointsThatTheTrendNeedsAreNotLeftOut() {
        LeaveOneOut none = Kriging.with(KERNEL)
                .trend(Trend.LINEAR)
                .fit(runs(2, -1, x -> x, 0.1))
                .leaveOneOut();
        assertThat(none.points()).isZero();
        assertThat(none.rmse()).isNaN();
    }

    @Test
    void theAutomaticKernelHasTheBestScore() {
        Random random = new Random(2);
        double[] walk = random.doubles(64, -1, 1).toArray();
        Arrays.parallelPrefix(walk, Double::sum);
        List<KernelFamily> chosen = new ArrayList<>();
        for (DoubleUnaryOperator mean : List.<DoubleUnaryOperator>of(x -> Math.sin(9 * x), x -> walk[(int) (64 * x)])) {
            Observations runs = runs(64, -1, mean, 0.01);
            KrigingModel best = Kriging.withBestKernel().fit(runs);
            assertThat(best.leaveOneOut().score())
                    .isEqualTo(Settings.AUTO.stream()
                            .mapToDouble(family ->
                                    Kriging.with(family).fit(runs).leaveOneOut().score())
                            .max()
                            .orElseThrow());
            assertThat(best.refit().kernel()).isEqualTo(best.kernel());
            chosen.add(best.kernel().family());
        }
        assertThat(chosen.get(0).smoothness()).isGreaterThan(chosen.get(1).smoothness());
    }
}
