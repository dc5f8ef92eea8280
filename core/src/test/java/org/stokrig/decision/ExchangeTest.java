package org.stokrig.decision;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExchangeTest {
    /** Σ wᵢ²/nᵢ is least for nᵢ in proportion to wᵢ. Among so many designs, only the promising moves are tried. */
    @Test
    void findsNeymansAllocationAmongManyDesigns() {
        int[] weights = IntStream.rangeClosed(1, 12).toArray();
        int[][] points = new int[weights.length][];
        Arrays.fill(points, new int[] {1, 1, 1, 1, 1});
        Exchange exchange = new Exchange(
                new Budget(5 * 10 * 78, points),
                counts -> IntStream.range(0, weights.length)
                        .mapToDouble(i -> Math.pow(weights[i], 2) / counts[i])
                        .sum());
        assertThat(exchange.minimise())
                .isEqualTo(Arrays.stream(weights).map(weight -> 10 * weight).toArray());
    }

    @Test
    void aDesignThatDoesNotMatterKeepsOneReplication() {
        assertThat(new Exchange(new Budget(20, new int[][] {{1}, {1}}), counts -> 1.0 / counts[1]).minimise())
                .containsExactly(1, 19);
    }

    @Test
    void whereNothingHelpsTheSplitStaysEqual() {
        assertThat(new Exchange(new Budget(30, new int[][] {{1}, {1, 1}}), counts -> 1).minimise())
                .containsExactly(10, 10);
    }
}
