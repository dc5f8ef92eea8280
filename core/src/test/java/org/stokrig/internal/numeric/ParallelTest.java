package org.stokrig.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void resultsComeInOrder(int threads) {
        assertThat(Parallel.map(threads, 1000, i -> i))
                .isEqualTo(IntStream.range(0, 1000).boxed().toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void theEarliestFailureIsThrown(int threads) {
        assertThatThrownBy(() -> Parallel.forEach(threads, 100, i -> {
                    if (i >= 40) {
                        throw new IllegalStateException("task " + i);
                    }
                }))
                .hasMessage("task 40");
    }

    @Test
    void noMoreThreadsWorkThanAllowed() {
        assertThat(Set.copyOf(Parallel.map(3, 10_000, i -> Thread.currentThread())))
                .hasSizeLessThanOrEqualTo(3);
    }
}
