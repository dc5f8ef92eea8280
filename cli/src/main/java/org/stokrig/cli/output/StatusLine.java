package org.stokrig.cli.output;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.stokrig.internal.fitting.FitProgress;

/**
 * Shows on a screen what long work is doing, for how long, and for how much longer if it can tell, and leaves no trace.
 * Short work and logs get nothing.
 */
public final class StatusLine implements FitProgress, AutoCloseable {
    /** A smaller share says more of the start-up than of the work. */
    private static final double LEAST_TELLING_SHARE = 0.05;

    static final Duration PATIENCE = Duration.ofSeconds(2);

    private final PrintWriter screen;
    private final String work;
    private final long start = System.nanoTime();
    private final Thread ticker;
    private volatile String stage = "";
    private volatile long expectedNanos;
    private boolean closed;
    private int shown;

    StatusLine(PrintWriter screen, BooleanSupplier watched, String work, Duration patience) {
        this.screen = screen;
        this.work = work;
        this.ticker = new Thread(() -> tick(watched, patience), "stokrig-status");
        ticker.setDaemon(true);
        ticker.start();
    }

    /** Whether the process's standard error is a screen. Java 17 can only ask that of input and output together. */
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
    public static boolean errorIsAScreen() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return System.console() != null;
        }
    }

    @Override
    public void accept(String now) {
        stage = now;
    }

    @Override
    public void reached(double share) {
        expectedNanos = share < LEAST_TELLING_SHARE ? 0 : (long) ((System.nanoTime() - start) / share);
    }

    /** The time left is not shown if none is expected, or it has run out. */
    static String times(Duration spent, Duration expected) {
        long left = expected.minus(spent).toSeconds();
        return spent.toSeconds() + " s"
                + (left <= 0
                        ? ""
                        : ", about " + (left < 120 ? left + " s" : Math.round(left / 60.0) + " min") + " left");
    }

    private void tick(BooleanSupplier watched, Duration patience) {
        try {
            Thread.sleep(patience.toMillis());
            while (watched.getAsBoolean()) {
                show(work + (stage.isEmpty() ? "" : ": " + stage) + ", "
                        + times(Duration.ofNanos(System.nanoTime() - start), Duration.ofNanos(expectedNanos)));
                Thread.sleep(patience.toMillis() / 2);
            }
        } catch (InterruptedException done) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void show(String line) {
        if (!closed) {
            screen.print("\r" + line + " ".repeat(Math.max(0, shown - line.length())));
            screen.flush();
            shown = line.length();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        ticker.interrupt();
        if (shown > 0) {
            screen.print("\r" + " ".repeat(shown) + "\r");
            screen.flush();
        }
    }
}
