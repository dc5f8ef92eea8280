package org.stokrig.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.estimate.SearchSpace.Axis;
import org.stokrig.internal.estimate.SearchSpace.Kind;

class PriorTest {
    private static final double STEP = 1e-4;

    /**
     * A central difference is off by STEP²/6 times a third derivative, which is below 1, and by the rounding of values
     * up to 1e4 over the step.
     */
    private static final double CLOSE = 1e-7;

    private static Prior prior(double ratePrecision) {
        return new Prior(
                Stream.of(Kind.VARIANCE, Kind.RATE, Kind.RATE, Kind.RATE, Kind.OFFSET, Kind.NOISE)
                        .map(kind -> new Axis(kind, Axis.ALL, 1, -30, 30))
                        .toList(),
                40,
                ratePrecision);
    }

    private static double[] slopes(Prior prior, double[] x) {
        double[] slopes = new double[x.length];
        prior.addSlopes(x, slopes);
        return slopes;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 30})
    void theSlopesAndTheCurvatureAreThoseOfTheDensity(double ratePrecision) {
        Prior prior = prior(ratePrecision);
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            double[] x = random.doubles(6, -8, 8).toArray();
            DMatrixRMaj curvature = new DMatrixRMaj(x.length, x.length);
            prior.addCurvature(x, curvature);
            for (int i = 0; i < x.length; i++) {
                double[] above = x.clone();
                double[] below = x.clone();
                above[i] += STEP;
                below[i] -= STEP;
                assertThat(slopes(prior, x)[i])
                        .isCloseTo((prior.logDensity(above) - prior.logDensity(below)) / (2 * STEP), within(CLOSE));
                for (int j = 0; j < x.length; j++) {
                    assertThat(curvature.get(i, j))
                            .isCloseTo((slopes(prior, below)[j] - slopes(prior, above)[j]) / (2 * STEP), within(CLOSE));
                }
            }
        }
    }

    @Test
    void farOutItPullsBackAtAConstantRate() {
        assertThat(slopes(prior(0), new double[] {-30, -30, -30, 30, 30, -30}))
                .containsExactly(new double[] {0.5, 0.5 / 3, 0.5 / 3, -6, 0, 0.5}, within(1e-9));
    }
}
