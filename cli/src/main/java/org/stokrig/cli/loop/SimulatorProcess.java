package org.stokrig.cli.loop;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.table.Names;

/** One running copy of the simulator. One thread asks it for runs; any may end it. */
final class SimulatorProcess {
    /** Fortran writes its exponent with a D. */
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d+)?");

    private static final Pattern NO_VALUE = Pattern.compile("(?i)NA|[+-]?(nan|inf|infinity)");
    private static final double LARGEST_RESPONSE = 1e100;
    private static final int LONGEST_LINE = 500;
    private static final int MESSAGE_LINES = 5;

    /** How long a line that was written along with another may take to arrive. */
    private static final long SETTLE_MILLIS = 50;

    /** How long a program may take to end by itself, once its input or output has closed. */
    private static final long GRACE_MILLIS = 2000;

    /** The exit codes of a hang-up, Ctrl-C and a plain kill. */
    private static final Set<Integer> SIGNALLED = Set.of(129, 130, 143);

    private final Process process;

    /** The lines of standard output, and then an empty element. A program that floods it has to wait. */
    private final BlockingQueue<Optional<String>> lines = new ArrayBlockingQueue<>(16);

    private final Deque<String> message = new ArrayDeque<>();
    private final Thread outputReader;
    private final Thread errorReader;
    private boolean answered;
    private volatile boolean ended;

    private interface LineSink {
        void take(Optional<String> line) throws InterruptedException;
    }

    SimulatorProcess(List<String> command) {
        try {
            process = new ProcessBuilder(command).start();
        } catch (IOException e) {
            String reason =
                    String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
            throw new BadInputException(
                    "the simulator " + Names.quote(command.get(0)) + " cannot be started: "
                            + reason.replaceFirst("^error=\\d+, ", "")
                            + "; name a program on the PATH, or an executable file as ./FILE",
                    e);
        }
        outputReader = read(process.getInputStream(), lines::put);
        errorReader = read(process.getErrorStream(), line -> line.ifPresent(this::remember));
    }

    ProcessHandle handle() {
        return process.toHandle();
    }

    boolean hasEnded() {
        return ended;
    }

    /**
     * Makes one run. Nothing comes back from a program that has ended in good order after its last answer, as one does
     * that makes a single run: a new copy must be asked.
     */
    Optional<Answer> ask(String request, Duration limit) throws InterruptedException {
        refuseSurplus(0);
        synchronized (message) {
            message.clear();
        }
        send(request);
        long start = System.nanoTime();
        Optional<String> line;
        while ((line = lines.poll(SETTLE_MILLIS, TimeUnit.MILLISECONDS)) == null) {
            if (!process.isAlive()) {
                // A child of the program may hold its output open.
                line = Objects.requireNonNullElse(lines.poll(GRACE_MILLIS, TimeUnit.MILLISECONDS), Optional.empty());
                break;
            }
            if (System.nanoTime() - start > limit.toNanos()) {
                end();
                return failure("no answer within the time limit of " + limit.toMillis() / 1000.0 + " s"
                        + (answered ? "" : " (the program must flush its output after each line)"));
            }
        }
        return line.isEmpty() ? afterExit() : parse(line.get().strip());
    }

    private void send(String request) {
        try {
            process.getOutputStream().write((request + "\n").getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
        } catch (IOException closed) {
            // The program has ended, which the end of its output will show.
        }
    }

    private Optional<Answer> parse(String text) throws InterruptedException {
        boolean isNumber = NUMBER.matcher(text).matches();
        if (!isNumber && !NO_VALUE.matcher(text).matches()) {
            // The program's later lines can no longer be matched with their runs.
            errorReader.join(SETTLE_MILLIS);
            end();
            return failure("the program wrote " + Names.quote(text) + ", which is not a number");
        }
        refuseSurplus(answered ? 0 : SETTLE_MILLIS);
        answered = true;
        double value = isNumber ? Double.parseDouble(text.replaceFirst("[dD]", "e")) : Double.NaN;
        return Math.abs(value) <= LARGEST_RESPONSE
                ? Optional.of(new Answer(value, ""))
                : failure("the program answered " + text);
    }

    /** A line too many would be taken for the next run's response. */
    private void refuseSurplus(long millis) throws InterruptedException {
        Optional<String> line = lines.poll(millis, TimeUnit.MILLISECONDS);
        if (line != null && line.isPresent()) {
            throw new BadInputException("the simulator wrote more than one line for a run: " + Names.quote(line.get())
                    + "; all but the response belongs on standard error"
                    + (answered
                            ? ". Earlier responses may belong to other runs, so start again in another folder"
                            : ""));
        }
        if (line != null) {
            lines.put(line);
        }
    }

    private Optional<Answer> afterExit() throws InterruptedException {
        boolean exited = process.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
        end();
        if (!exited) {
            return failure("the program closed its output");
        }
        int code = process.exitValue();
        if (SIGNALLED.contains(code)) {
            // Ctrl-C reaches stokrig too, which must have noticed before it blames the run.
            Thread.sleep(GRACE_MILLIS / 4);
        }
        return answered && code == 0
                ? Optional.empty()
                : failure("the program ended with exit code " + code + " and no answer");
    }

    private Optional<Answer> failure(String problem) throws InterruptedException {
        errorReader.join(ended ? GRACE_MILLIS : SETTLE_MILLIS);
        synchronized (message) {
            return Optional.of(
                    Answer.failure(problem + (message.isEmpty() ? "" : "; it said: " + String.join(" | ", message))));
        }
    }

    private void remember(String line) {
        synchronized (message) {
            if (!line.isBlank() && message.add(line.strip()) && message.size() > MESSAGE_LINES) {
                message.remove();
            }
        }
    }

    /** Closes the programs' input, and gives them a moment to tidy up. */
    static void finish(List<SimulatorProcess> copies) throws InterruptedException {
        for (SimulatorProcess copy : copies) {
            try {
                copy.process.getOutputStream().close();
            } catch (IOException closed) {
                // It has ended already.
            }
        }
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(GRACE_MILLIS);
        for (SimulatorProcess copy : copies) {
            copy.process.waitFor(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        }
    }

    void end() {
        ended = true;
        Watchdog.end(process.toHandle());
        outputReader.interrupt();
    }

    private Thread read(InputStream stream, LineSink sink) {
        Thread thread = new Thread(
                () -> {
                    try {
                        split(stream, sink);
                        sink.take(Optional.empty());
                    } catch (InterruptedException unwanted) {
                        // Nobody waits for these lines any more.
                    }
                },
                "simulator-reader");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** Keeps only the start of a long line. */
    private void split(InputStream stream, LineSink sink) throws InterruptedException {
        StringBuilder line = new StringBuilder();
        try (Reader reader = new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
            for (int c = reader.read(); c >= 0; c = reader.read()) {
                if (c == '\n') {
                    sink.take(Optional.of(line.toString()));
                    line.setLength(0);
                } else if (line.length() < LONGEST_LINE) {
                    line.append((char) c);
                } else {
                    line.setCharAt(LONGEST_LINE - 1, '\u2026');
                }
            }
        } catch (IOException closed) {
            // The same as the end of the stream.
        }
        // A response with no line end may be half a number, if the program crashed while it wrote.
        if (line.length() > 0 && (stream.equals(process.getErrorStream()) || process.waitFor() == 0)) {
            sink.take(Optional.of(line.toString()));
        }
    }
}
