package org.stokrig.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.combinatorics.BinomialCoefficient;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

/** The closed forms against their formulas, and each numerical method against a closed form or a far finer rule. */
class SpectrumTest {
    private static final CovariateLaw UNIT = CovariateLaw.uniform(0, 1);

    /** A bin's values lie within 5% of their mean, and μ/(μ + a) errs by at most the square of that. */
    private static final double BINNING_PERCENT = 0.25;

    private static Kernel radial(KernelFamily family, double phi) {
        return Kernel.stationary(family, Form.RADIAL, 1, phi);
    }

    private static double dimension(DoubleStream eigenvalues, double a) {
        return eigenvalues.map(value -> value / (value + a)).sum();
    }

    @Test
    void aLinearKernelHasTheOffsetAndTheVariancesAsEigenvalues() {
        CovariateLaw law = CovariateLaw.product(List.of(CovariateLaw.uniform(-3, 3), CovariateLaw.normal(0, 0.5)));
        Spectrum spectrum = Spectrum.of(Kernel.polynomial(1, 2, 1.5), law);
        assertThat(LongStream.rangeClosed(1, 4)
                        .mapToDouble(spectrum::eigenvalue)
                        .toArray())
                .containsExactly(new double[] {6, 3, 0.5, 0}, within(1e-12));
        assertThat(spectrum.trace()).isCloseTo(9.5, within(1e-12));
        assertThat(spectrum.tailTrace(1)).isCloseTo(3.5, within(1e-12));
        assertThat(spectrum.tailTrace(3)).isZero();
        assertThat(spectrum.effectiveDimension(3)).isCloseTo(2 / 3.0 + 0.5 + 1 / 7.0, within(1e-12));
    }

    @Test
    void aQuadraticKernelHasTheEigenvaluesOfItsMoments() {
        // (2 + xx′)² has the features 2, 2x and x². The odd one has 4; the even ones have [[4, 2], [2, 3]].
        Spectrum spectrum = Spectrum.of(Kernel.polynomial(2, 1, 2), CovariateLaw.normal(0, 1));
        assertThat(LongStream.rangeClosed(1, 3)
                        .mapToDouble(spectrum::eigenvalue)
                        .toArray())
                .containsExactly(new double[] {(7 + Math.sqrt(17)) / 2, 4, (7 - Math.sqrt(17)) / 2}, within(1e-11));
    }

    @ParameterizedTest
    @CsvSource({"1, 3", "3, 2", "2, 4", "5, 3"})
    void aPolynomialKernelsRankIsTheNumberOfMonomials(int d, int degree) {
        long rank = BinomialCoefficient.value(d + degree, degree);
        CovariateLaw law = CovariateLaw.uniform(-1, 1).repeated(d);
        for (CovariateLaw each : List.of(law, CovariateLaw.empirical(law.sample(200, 0)))) {
            Spectrum spectrum = Spectrum.of(Kernel.polynomial(degree, 1, 1), each);
            assertThat(spectrum.eigenvalue(rank)).isPositive();
            assertThat(spectrum.eigenvalue(rank + 1)).isZero();
        }
    }

    @Test
    void theTraceUnderASampleIsItsMeanPriorVariance() {
        double[][] points = CovariateLaw.uniform(0.2, 1).repeated(12).sample(150, 0);
        // The quartic has 1820 terms, which is too many for the matrix of moments.
        for (Kernel kernel : List.of(
                Kernel.polynomial(2, 0.7, 1.3),
                Kernel.polynomial(4, 0.7, 1.3),
                Kernel.brownian(2),
                radial(KernelFamily.SQUARED_EXPONENTIAL, 0.5))) {
            double prior = Arrays.stream(points)
                    .mapToDouble(x -> kernel.covariance(x, x))
                    .average()
                    .orElseThrow();
            assertThat(Spectrum.of(kernel, CovariateLaw.empirical(points)).trace())
                    .as("%s", kernel)
                    .isCloseTo(prior, withinPercentage(1e-6));
        }
    }

    @Test
    void brownianEigenvaluesFallAsTheSquare() {
        Spectrum spectrum = Spectrum.of(Kernel.brownian(3), CovariateLaw.uniform(0, 2));
        for (long l : new long[] {1, 2, 10, 1024, 1025, 50_000, 1_000_000_000}) {
            assertThat(spectrum.eigenvalue(l))
                    .isCloseTo(6 / Math.pow((l - 0.5) * Math.PI, 2), withinPercentage(l <= 1024 ? 1e-10 : 5));
        }
        assertThat(spectrum.trace()).isCloseTo(3, within(1e-12));
        assertThat(spectrum.tailTrace(100_000)).isCloseTo(6 / (1e5 * Math.PI * Math.PI), withinPercentage(0.25));
        for (double a : new double[] {1, 1e-3, 1e-6, 1e-12}) {
            double root = Math.sqrt(6 / a);
            assertThat(spectrum.effectiveDimension(a))
                    .isCloseTo(root * Math.tanh(root) / 2, withinPercentage(BINNING_PERCENT));
        }
    }

    @Test
    void nystromFindsTheBrownianClosedForm() {
        Spectrum exact = Spectrum.of(Kernel.brownian(1), UNIT);
        Spectrum found = Spectrum.of(Kernel.brownian(1), CovariateLaw.uniform(1e-12, 1));
        for (int l = 1; l <= 20; l++) {
            assertThat(found.eigenvalue(l)).isCloseTo(exact.eigenvalue(l), withinPercentage(0.01));
        }
        for (double a : new double[] {1e-2, 1e-4, 1e-8}) {
            assertThat(found.effectiveDimension(a)).isCloseTo(exact.effectiveDimension(a), withinPercentage(1));
        }
    }

    @ParameterizedTest
    @CsvSource({"4, 0.5", "0.25, 2"})
    void sqexpUnderANormalLawIsGeometric(double phi, double deviation) {
        // φ = 4a₁ gives a₂ = 3a₁ and a₃ = ½.
        Spectrum spectrum =
                Spectrum.of(radial(KernelFamily.SQUARED_EXPONENTIAL, phi), CovariateLaw.normal(7, deviation));
        for (int l = 1; l <= 90; l++) {
            assertThat(spectrum.eigenvalue(l)).isCloseTo(Math.pow(0.5, l), withinPercentage(1e-10));
            assertThat(spectrum.tailTrace(l)).isCloseTo(Math.pow(0.5, l), withinPercentage(l < 60 ? 1e-8 : 0.1));
        }
    }

    /**
     * A law that is cut so far out is normal but for 1e-23, and takes Nyström's method or, if φ is large, Weyl's law.
     */
    @ParameterizedTest
    @CsvSource({"0.1, 1e-4", "4, 1e-4", "30, 1e-4", "60, 1", "1e4, 1", "1e7, 1"})
    void numericalMethodsFindTheGeometricClosedForm(double phi, double percent) {
        Kernel kernel = radial(KernelFamily.SQUARED_EXPONENTIAL, phi);
        Spectrum exact = Spectrum.of(kernel, CovariateLaw.normal(0, 0.5));
        Spectrum found = Spectrum.of(kernel, CovariateLaw.truncatedNormal(0, 0.5, -5, 5));
        assertThat(found.trace()).isCloseTo(1, withinPercentage(percent));
        for (double a : new double[] {1e-2, 1e-4, 1e-6}) {
            assertThat(found.effectiveDimension(a)).isCloseTo(exact.effectiveDimension(a), withinPercentage(percent));
        }
    }

    /** On the unit interval, μ = 2φ/(φ² + ω²), where the l-th ω solves ω + 2·atan(ω/φ) = lπ. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 3, 59, 61, 1000})
    void expHasItsKnownEigenvalues(double phi) {
        int count = 100_000;
        double[] exact = new double[count];
        for (int l = 1; l <= count; l++) {
            double omega = (l - 1) * Math.PI;
            for (int step = 0; step < (l < 1000 ? 12 : 2); step++) {
                omega -= (omega + 2 * Math.atan(omega / phi) - l * Math.PI)
                        / (1 + 2 * phi / (phi * phi + omega * omega));
            }
            exact[l - 1] = 2 * phi / (phi * phi + omega * omega);
        }
        Spectrum spectrum = Spectrum.of(radial(KernelFamily.EXPONENTIAL, phi), UNIT);
        for (double a : new double[] {1e-2, 1e-4, 1e-6}) {
            double beyond = 2 * phi / (Math.PI * Math.PI * count * a);
            assertThat(spectrum.effectiveDimension(a))
                    .isCloseTo(dimension(Arrays.stream(exact), a) + beyond, withinPercentage(1));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.1, 0.5, 1.5, 8})
    void weylsLawTakesOverWithoutAJump(double nu) {
        Spectrum nystrom = Spectrum.of(radial(KernelFamily.matern(nu), 59.99), UNIT);
        Spectrum weyl = Spectrum.of(radial(KernelFamily.matern(nu), 60.01), UNIT);
        assertThat(weyl.trace()).isCloseTo(1, withinPercentage(0.01));
        for (double a : new double[] {1e-2, 1e-4}) {
            // Weyl's law leaves out the two ends, which hold about one eigenvalue for each derivative.
            assertThat(weyl.effectiveDimension(a)).isCloseTo(nystrom.effectiveDimension(a), withinPercentage(3));
        }
    }

    @ParameterizedTest
    @CsvFileSource(resources = "dimensions.csv", numLinesToSkip = 1)
    void maternAgreesWithAFarFinerRule(String kernel, String law, int d, ArgumentsAccessor row) {
        CovariateLaw line = Map.of(
                        "uniform", UNIT,
                        "normal", CovariateLaw.normal(0, 0.25),
                        "truncated", CovariateLaw.truncatedNormal(0.3, 0.4, 0, 1))
                .get(law);
        Spectrum spectrum = Spectrum.of(radial(KernelFamily.parse(kernel), 3), line.repeated(d));
        assertThat(spectrum.trace()).isCloseTo(1, within(1e-9));
        for (int i = 3; i < row.size(); i++) {
            assertThat(spectrum.effectiveDimension(Math.pow(10, 1 - i)))
                    .isCloseTo(row.getDouble(i), withinPercentage(d == 1 ? 1 : 5));
        }
    }

    @Test
    void aProductKernelHasAllProductsOfEigenvalues() {
        Spectrum first = Spectrum.of(radial(KernelFamily.MATERN_32, 2), UNIT);
        Spectrum second = Spectrum.of(radial(KernelFamily.MATERN_32, 5), UNIT);
        Spectrum both = Spectrum.of(Kernel.stationary(KernelFamily.MATERN_32, Form.PRODUCT, 1, 2, 5), UNIT.repeated(2));
        double[] products = IntStream.range(0, 600 * 600)
                .mapToDouble(i -> first.eigenvalue(1 + i / 600) * second.eigenvalue(1 + i % 600))
                .sorted()
                .toArray();
        for (int l : new int[] {1, 2, 3, 50, 300}) {
            assertThat(both.eigenvalue(l)).isCloseTo(products[products.length - l], withinPercentage(1e-10));
        }
        assertThat(both.trace()).isCloseTo(1, within(1e-9));
        assertThat(both.effectiveDimension(1e-8))
                .isCloseTo(dimension(Arrays.stream(products), 1e-8), withinPercentage(0.5));
    }

    @Test
    @Tag("slow")
    void manyCovariatesKeepTheTrace() {
        Spectrum spectrum = Spectrum.of(radial(KernelFamily.SQUARED_EXPONENTIAL, 20), UNIT.repeated(100));
        assertThat(spectrum.trace()).isCloseTo(1, within(1e-9));
        // Every eigenvalue is far below a.
        assertThat(spectrum.effectiveDimension(1e-6)).isCloseTo(1e6, withinPercentage(1e-4));
    }

    @Test
    void aSampleStandsForItsPopulation() {
        CovariateLaw cube = UNIT.repeated(3);
        CovariateLaw sample = CovariateLaw.empirical(cube.sample(2000, 0));
        for (Kernel kernel : List.of(
                radial(KernelFamily.SQUARED_EXPONENTIAL, 6),
                Kernel.stationary(KernelFamily.MATERN_32, Form.PRODUCT, 1, 3))) {
            Spectrum exact = Spectrum.of(kernel, cube);
            Spectrum found = Spectrum.of(kernel, sample);
            for (double a : new double[] {1e-2, 1e-3, 1e-4}) {
                assertThat(found.effectiveDimension(a)).isCloseTo(exact.effectiveDimension(a), withinPercentage(8));
            }
        }
    }

    @Test
    void aCovariateWithoutEffectLeavesOneEigenvalue() {
        for (Spectrum spectrum : List.of(
                Spectrum.of(radial(KernelFamily.MATERN_52, 0), UNIT),
                Spectrum.of(radial(KernelFamily.MATERN_52, 0), UNIT.repeated(2)),
                Spectrum.of(radial(KernelFamily.MATERN_52, 3), CovariateLaw.uniform(2, 2)),
                Spectrum.of(radial(KernelFamily.MATERN_52, 3), CovariateLaw.empirical(new double[][] {{1, 2}})),
                Spectrum.of(Kernel.brownian(0.5), CovariateLaw.uniform(2, 2)))) {
            assertThat(spectrum.eigenvalue(1)).isCloseTo(1, within(1e-12));
            assertThat(spectrum.tailTrace(1)).isCloseTo(0, within(1e-12));
        }
    }

    @Test
    void badArgumentsAreRefused() {
        Spectrum spectrum = Spectrum.of(Kernel.brownian(1), UNIT);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> spectrum.eigenvalue(0))
                .withMessageContaining("from 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> spectrum.tailTrace(-1))
                .withMessageContaining("-1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> spectrum.effectiveDimension(0))
                .withMessageContaining("positive");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Spectrum.of(Kernel.brownian(1), CovariateLaw.uniform(-1, 1)))
                .withMessageContaining("at least 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Spectrum.of(Kernel.stationary(KernelFamily.MATERN_52, Form.RADIAL, 1, 1, 2), UNIT))
                .withMessageContaining("phi has 2 values");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Spectrum.of(Kernel.polynomial(20, 1, 1), CovariateLaw.uniform(0, 1e30)))
                .withMessageContaining("rescale");
    }
}
