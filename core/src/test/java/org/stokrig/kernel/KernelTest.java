package org.stokrig.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stokrig.Refusals.refused;

import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
    private static final double[] A = {0.5, 2};
    private static final double[] B = {1.5, 1.5};

    /** Some tens of roundings, in values of order 1. */
    private static final double ROUNDING = 1e-14;

    private static Kernel kernel(String family, Form form, double tau2, double... phi) {
        return Kernel.stationary(KernelFamily.parse(family), form, tau2, phi);
    }

    @Test
    void eachKernelEqualsItsFormula() {
        double r = Math.hypot(0.3, 1);
        assertThat(kernel("sqexp", Form.RADIAL, 2, 0.3, 2).covariance(A, B))
                .isCloseTo(2 * Math.exp(-0.3 - 0.5), within(ROUNDING));
        assertThat(kernel("exp", Form.RADIAL, 2, 0.3, 2).covariance(A, B))
                .isCloseTo(2 * Math.exp(-r), within(ROUNDING));
        assertThat(kernel("exp", Form.PRODUCT, 2, 0.3, 2).covariance(A, B))
                .isCloseTo(2 * Math.exp(-1.3), within(ROUNDING));
        double s = Math.sqrt(3) * r;
        assertThat(kernel("matern32", Form.RADIAL, 2, 0.3, 2).covariance(A, B))
                .isCloseTo(2 * (1 + s) * Math.exp(-s), within(ROUNDING));
        assertThat(Kernel.polynomial(3, 0.01, 0.25).covariance(A, B)).isCloseTo(0.64, within(ROUNDING));
        assertThat(Kernel.brownian(2).covariance(A, B)).isCloseTo(1.5, within(ROUNDING));
    }

    /** For ν = 7/2 the Bessel function has a closed form, which the library does not know. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9, 1e-3, 0.4, 1, 7, 60})
    void theBesselFunctionMatchesAClosedForm(double gap) {
        double s = Math.sqrt(7) * gap;
        double expected = (1 + s + 0.4 * s * s + s * s * s / 15) * Math.exp(-s);
        // The exponent's own rounding is a relative error of s·ε.
        assertThat(kernel("matern:3.5", Form.RADIAL, 1, 1).covariance(new double[] {0}, new double[] {gap}))
                .isCloseTo(expected, within(ROUNDING * (1 + s) * expected));
    }

    @ParameterizedTest
    @ValueSource(strings = {"matern52", "matern:1.2"})
    void aProductKernelIsTheProductOfItsCovariates(String family) {
        double first = kernel(family, Form.RADIAL, 2, 0.3).covariance(new double[] {A[0]}, new double[] {B[0]});
        double second = kernel(family, Form.RADIAL, 1, 2).covariance(new double[] {A[1]}, new double[] {B[1]});
        assertThat(kernel(family, Form.PRODUCT, 2, 0.3, 2).covariance(A, B))
                .isCloseTo(first * second, within(ROUNDING));
    }

    @Test
    void distantPointsAreUnrelated() {
        for (String family : List.of("sqexp", "exp", "matern52", "matern:1.2", "matern:100")) {
            assertThat(kernel(family, Form.RADIAL, 1, 1e6).covariance(A, B)).isBetween(0.0, 1e-200);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "matern52",
                "sqexp",
                "matern32",
                "exp",
                "linear",
                "brownian",
                "matern:0.01",
                "matern:100",
                "polynomial:2",
                "polynomial:20"
            })
    void aFamilyIsKnownByItsName(String name) {
        assertThat(KernelFamily.parse(name))
                .hasToString(name)
                .isEqualTo(KernelFamily.parse(name))
                .hasSameHashCodeAs(KernelFamily.parse(name))
                .isNotEqualTo(KernelFamily.matern(3));
    }

    @Test
    void anOrderWithANameOfItsOwnIsThatFamily() {
        assertThat(KernelFamily.parse("matern:2.5")).isEqualTo(KernelFamily.MATERN_52);
        assertThat(KernelFamily.parse("polynomial:1")).isEqualTo(KernelFamily.LINEAR);
    }

    @Test
    void kernelsAreValues() {
        Supplier<List<Kernel>> different = () -> List.of(
                kernel("exp", Form.RADIAL, 1, 2),
                kernel("sqexp", Form.RADIAL, 1, 2),
                kernel("exp", Form.PRODUCT, 1, 2),
                kernel("exp", Form.RADIAL, 3, 2),
                kernel("exp", Form.RADIAL, 1, 0),
                Kernel.polynomial(2, 1, 0),
                Kernel.polynomial(2, 1, 4),
                Kernel.brownian(1));
        assertThat(different.get()).isEqualTo(different.get()).doesNotHaveDuplicates();
        assertThat(different.get().stream().map(Kernel::hashCode))
                .containsExactlyElementsOf(
                        different.get().stream().map(Kernel::hashCode).toList())
                .doesNotHaveDuplicates();
        assertThat(different.get().stream().map(Kernel::toString))
                .contains("exp(tau2=1.0, phi=[2.0], product)", "polynomial:2(tau2=1.0, offset=4.0)")
                .endsWith("brownian(tau2=1.0)");
    }

    @Test
    void badArgumentsAreRefused() {
        refused(() -> kernel("exp", Form.RADIAL, 0, 1), "tau2");
        refused(() -> kernel("exp", Form.RADIAL, Double.POSITIVE_INFINITY, 1), "tau2");
        refused(() -> kernel("exp", Form.RADIAL, 1, 1, -1), "phi", "-1");
        refused(() -> kernel("exp", Form.RADIAL, 1), "at least one phi");
        refused(() -> kernel("linear", Form.RADIAL, 1, 1), "not stationary");
        refused(() -> kernel("exp", Form.RADIAL, 1, 1, 2, 3).covariance(A, B), "phi", "3");
        refused(() -> Kernel.polynomial(2, 1, Double.NaN), "offset");
        refused(() -> Kernel.brownian(1).covariance(A, new double[] {1, -1}), "at least 0");
        refused(() -> Kernel.brownian(1).covariance(A, new double[] {1}), "2 covariates");
        refused(() -> Kernel.brownian(1).covariance(A, new double[] {1, 1e101}), "finite");
        for (String name : List.of("matern:0", "matern:101", "polynomial:0", "polynomial:21")) {
            refused(() -> KernelFamily.parse(name), "must be from");
        }
        refused(() -> KernelFamily.parse("polynomial:two"), "'two'");
        refused(() -> KernelFamily.parse("gauss"), "'gauss'", "sqexp");
    }
}
