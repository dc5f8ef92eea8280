package org.stokrig.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatusLineTest {
    private final StringWriter screen = new StringWriter();

    /** Closes the line once it has been asked this often whether anyone is watching. */
    private void work(boolean watched, int ticks) throws InterruptedException {
        CountDownLatch asked = new CountDownLatch(ticks);
        CountDownLatch told = new CountDownLatch(1);
        try (StatusLine status = new StatusLine(
                new PrintWriter(screen),
                () -> {
                    if (told.getCount() == 0 || !watched) {
                        asked.countDown();
                    }
                    return watched;
                },
                "fitting",
                Duration.ofMillis(2))) {
            status.accept("choosing a link");
            told.countDown();
            asked.await();
        }
    }

    @Test
    void aScreenSeesTheStageAndIsLeftClean() throws InterruptedException {
        work(true, 2);
        assertThat(screen.toString())
                .containsPattern("\rfitting: choosing a link, \\d+ s")
                .matches("(?s).*\r +\r");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0 | 10 s", "9 | 10 s", "45 | 10 s, about 35 s left", "640 | 10 s, about 11 min left"})
    void theTimeLeftIsShownWhileThereIsSome(long expected, String shown) {
        assertThat(StatusLine.times(Duration.ofSeconds(10), Duration.ofSeconds(expected)))
                .isEqualTo(shown);
    }

    @Test
    void aLogGetsNothing() throws InterruptedException {
        work(false, 1);
        assertThat(screen.toString()).isEmpty();
    }
}
