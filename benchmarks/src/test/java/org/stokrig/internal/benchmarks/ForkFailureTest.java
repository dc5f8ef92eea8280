package org.stokrig.internal.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.stokrig.internal.failure.Failure;
import org.stokrig.internal.failure.NumericalException;

class ForkFailureTest {
    @Test
    void aCrashIsAFaultOfOursAndKeepsTheLog() {
        String log = "# SIGSEGV (0xb)\n<forked VM failed with exit code 134>";
        RuntimeException crash = ForkFailure.of("fit", log, null);
        assertThat(Failure.of(crash)).isEqualTo(Failure.BUG);
        assertThat(crash).hasMessageContaining(log);
        assertThat(kindOf(new IllegalArgumentException("planted"))).isEqualTo(Failure.BUG);
    }

    @Test
    void aRefusalKeepsItsKind() {
        assertThat(kindOf(new OutOfMemoryError("Java heap space"))).isEqualTo(Failure.LACK_OF_MEMORY);
        assertThat(kindOf(new NumericalException("planted"))).isEqualTo(Failure.NUMERICAL);
    }

    private static Failure kindOf(Throwable thrown) {
        return Failure.of(ForkFailure.of("fit", "<failure>\n\n" + thrown + "\n\tat somewhere", null));
    }
}
