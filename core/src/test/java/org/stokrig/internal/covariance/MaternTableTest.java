package org.stokrig.internal.covariance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MaternTableTest {
    /** A table of its own, since a shared one may have been filled already. */
    private final MaternTable table = new MaternTable(1.5);

    /** The logarithm is about s, and a series of 14 terms keeps it to a hundred roundings. */
    @Test
    void matchesTheClosedFormInEveryInterval() {
        for (double s = 1e-3; s < 200; s *= 1.1) {
            double rounding = 100 * Math.ulp(1.0) * (1 + s);
            assertThat(Math.log(table.correlation(s))).isCloseTo(Math.log1p(s) - s, within(rounding));
            assertThat(table.logSlope(s)).isCloseTo(-s * s / (1 + s), within(rounding));
        }
    }

    @Test
    void theEndsOfTheTableAreExact() {
        assertThat(table.correlation(0)).isOne();
        assertThat(table.logSlope(0)).isZero();
        assertThat(table.correlation(768)).isZero();
        assertThat(table.logSlope(768)).isZero();
    }

    @Test
    void aSweepOverTheSmoothnessDoesNotKeepEveryTable() {
        MaternTable first = MaternTable.of(0.123);
        for (int i = 1; i <= 70; i++) {
            MaternTable.of(0.123 + i);
        }
        assertThat(MaternTable.of(0.123)).isNotSameAs(first);
    }
}
