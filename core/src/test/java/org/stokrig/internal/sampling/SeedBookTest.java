package org.stokrig.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.stokrig.internal.numeric.Seeds;

class SeedBookTest {
    @Test
    void thePointsSeedsMayTouchButNotOverlap() {
        boolean ordered = Seeds.ofPoint(0, new double[] {1}) < Seeds.ofPoint(0, new double[] {2});
        double[] low = {ordered ? 1 : 2};
        double[] high = {ordered ? 2 : 1};
        long gap = Seeds.ofPoint(0, high) - Seeds.ofPoint(0, low);
        SeedBook book = new SeedBook(0);
        book.take(high, 1);
        assertThat(book.isFree(high, 10)).isTrue();
        assertThat(book.isFree(low, gap)).isTrue();
        assertThat(book.isFree(low, gap + 1)).isFalse();

        SeedBook other = new SeedBook(0);
        other.take(low, gap);
        assertThat(other.isFree(high, 1)).isTrue();
        other.take(low, gap + 1);
        assertThat(other.isFree(high, 1)).isFalse();
    }
}
