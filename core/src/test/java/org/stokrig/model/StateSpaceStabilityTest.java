package org.stokrig.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

/** The state-space solver where a dense factor in doubles fails, against one in 70 digits. */
class StateSpaceStabilityTest {
    private static final MathContext DIGITS = new MathContext(70);
    private static final int POINTS = 12;

    /** Points come in threes, {@code gap} apart. */
    @ParameterizedTest
    @CsvSource({
        "2.5, 1, 2, 1e-12, 1e-2",
        "2.5, 1, 2, 1e-9, 1e-14",
        "2.5, 1, 2, 1e-3, 0",
        "1.5, 1, 2, 1e-5, 0",
        "0.5, 1, 2, 1e-12, 0",
        "2.5, 1, 1e-9, 1e-2, 1e-2",
        "2.5, 1e16, 1e-4, 1e-10, 1e-3",
        "1.5, 1e15, 1e-5, 1e-10, 1e-3",
        "0.5, 1e12, 1e-12, 1e-10, 1e-3"
    })
    void closePointsAndLongLengthScalesKeepTheirDigits(double nu, double tau2, double phi, double gap, double noise) {
        Kernel kernel = Kernel.stationary(KernelFamily.matern(nu), Form.RADIAL, tau2, phi);
        Random random = new Random(1);
        double[] x = new double[POINTS];
        double[] y = new double[POINTS];
        Observations.Builder builder = Observations.builder("x");
        for (int i = 0; i < POINTS; i++) {
            x[i] = i % 3 == 0 ? random.nextDouble() : x[i - 1] + gap;
            y[i] = Math.sin(3 * x[i]) + Math.sqrt(noise) * random.nextGaussian();
            builder.addSummary(new double[] {x[i]}, y[i], noise, 1);
        }
        KrigingModel model =
                Kriging.with(kernel).trend(Trend.NONE).noise(Noise.SAMPLE).fit(builder.build());
        assertThat(model.jitter()).isZero();
        double[] at = {-0.2, 0.5, x[3] + gap / 2, x[8] + gap, 1.1};
        double[] all = DoubleStream.concat(Arrays.stream(x), Arrays.stream(at)).toArray();
        BigDecimal[][] a = eliminated(kernel, all, y, noise);
        double exact = a[all.length][all.length].doubleValue() / 2;
        for (int k = 0; k < POINTS; k++) {
            exact -= Math.log(2 * Math.PI * a[k][k].doubleValue()) / 2;
        }
        // A value's rounding error, 1e-16, is up to 1e-9 of the least innovation, and is extrapolated as far.
        assertThat(model.logLikelihood()).isCloseTo(exact, within(1e-8 * Math.max(1, Math.abs(exact))));
        for (int i = POINTS; i < all.length; i++) {
            Prediction found = model.predict(all[i]);
            double mse = a[i][i].doubleValue();
            assertThat(found.mean()).isCloseTo(-a[all.length][i].doubleValue(), within(1e-8));
            // Between points without noise, an MSE is rounded beside the variance of a step across the gap.
            assertThat(found.mse()).isCloseTo(mse, within(1e-10 * mse + 1e-15 * tau2 * Math.pow(phi * gap, 2)));
        }
    }

    @Test
    void manyPointsWithoutNoiseAreInterpolated() {
        Observations.Builder builder = Observations.builder("x");
        new Random(2).doubles(3000).forEach(x -> builder.add(x, Math.sin(5 * x), Math.sin(5 * x)));
        KrigingModel model = Kriging.with(KernelFamily.MATERN_52).fit(builder.build());
        for (double x = 0.05; x < 1; x += 0.1) {
            assertThat(model.predict(x).mean()).isCloseTo(Math.sin(5 * x), within(1e-8));
        }
        assertThat(model.leaveOneOut().rmse()).isLessThan(1e-8);
    }

    /** The covariances of all points, with y as a last row, after the observed points have been eliminated. */
    private static BigDecimal[][] eliminated(Kernel kernel, double[] x, double[] y, double noise) {
        BigDecimal[][] a = new BigDecimal[x.length + 1][x.length + 1];
        Arrays.fill(a[x.length], BigDecimal.ZERO);
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j <= i; j++) {
                a[i][j] = covariance(kernel, x[i], x[j]).add(new BigDecimal(i == j && i < POINTS ? noise : 0));
            }
            a[x.length][i] = new BigDecimal(i < POINTS ? y[i] : 0);
        }
        for (int k = 0; k < POINTS; k++) {
            for (int i = k + 1; i < a.length; i++) {
                BigDecimal multiple = a[i][k].divide(a[k][k], DIGITS);
                for (int j = k + 1; j <= i; j++) {
                    a[i][j] = a[i][j].subtract(multiple.multiply(a[j][k]), DIGITS);
                }
            }
        }
        return a;
    }

    private static BigDecimal covariance(Kernel kernel, double a, double b) {
        double nu = kernel.family().smoothness();
        BigDecimal rate = new BigDecimal(Math.sqrt(2 * nu) * kernel.phi()[0]);
        BigDecimal s = new BigDecimal(a).subtract(new BigDecimal(b)).abs().multiply(rate, DIGITS);
        BigDecimal exponential = BigDecimal.ONE;
        BigDecimal term = BigDecimal.ONE;
        for (int n = 1; term.signum() > 0 && term.scale() - term.precision() < DIGITS.getPrecision(); n++) {
            term = term.multiply(s).divide(BigDecimal.valueOf(n), DIGITS);
            exponential = exponential.add(term, DIGITS);
        }
        BigDecimal polynomial = BigDecimal.ONE
                .add(nu > 1 ? s : BigDecimal.ZERO)
                .add(nu > 2 ? s.pow(2).divide(BigDecimal.valueOf(3), DIGITS) : BigDecimal.ZERO);
        return new BigDecimal(kernel.tau2()).multiply(polynomial).divide(exponential, DIGITS);
    }
}
