package org.stokrig.cli.output;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Shows on a screen what long work is doing and for how long, and leaves no trace. Short work and logs get nothing. */
public final class StatusLine implements Consumer<String>, AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(2);

    private final PrintWriter screen;
    private final String work;
    private final long start = System.nanoTime();
    private final Thread ticker;
    private volatile String stage = "";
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

    private void tick(BooleanSupplier watched, Duration patience) {
        try {
            Thread.sleep(patience.toMillis());
            while (watched.getAsBoolean()) {
                show(work + (stage.isEmpty() ? "" : ": " + stage) + ", "
                        + Duration.ofNanos(System.nanoTime() - start).toSeconds() + " s");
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
