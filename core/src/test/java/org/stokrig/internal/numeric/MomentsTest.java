package org.stokrig.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MomentsTest {
    @Test
    void batchesFarFromZeroGiveTheMomentsOfTheWhole() {
        double[] values = {1e9 + 1, 1e9 + 3, 1e9 + 5, 1e9 + 11};
        Moments running = new Moments();
        running.add(1e9 + 11, Double.NaN, 1);
        assertThat(running.variance()).isNaN();
        running.add(1e9 + 3, 4, 3);
        assertThat(running.count()).isEqualTo(4);
        assertThat(running.mean()).isEqualTo(Moments.mean(values)).isEqualTo(1e9 + 5);
        assertThat(running.variance()).isEqualTo(Moments.variance(values)).isEqualTo(56.0 / 3);
        assertThat(Moments.standardError(values, 1e9 + 5)).isCloseTo(Math.sqrt(14.0 / 3), within(1e-15));
    }
}
