package org.stokrig.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LineFitTest {
    private static final double[] X = {0, 1, 2, 3};

    @Test
    void theLineIsTheOneWorkedOutByHand() {
        // y = 1 + 2x, plus residuals (1, −1, −1, 1) that are orthogonal to 1 and x.
        LineFit line = LineFit.of(X, new double[] {2, 2, 4, 8});
        assertThat(new double[] {line.slope(), line.at(0), line.residualVariance(), line.varianceAt(4)})
                .containsExactly(new double[] {2, 1, 2, 2 * (0.25 + 6.25 / 5)}, within(1e-14));
        assertThat(LineFit.slopeWeights(X)).containsExactly(new double[] {-0.3, -0.1, 0.1, 0.3}, within(1e-15));
    }

    @Test
    void tooFewPointsGiveNoSlopeOrNoVariance() {
        assertThat(LineFit.of(new double[] {1}, new double[] {2}).slope()).isNaN();
        assertThat(LineFit.of(new double[] {0.1, 0.7}, new double[] {0.3, 0.2}).residualVariance())
                .isNaN();
    }
}
