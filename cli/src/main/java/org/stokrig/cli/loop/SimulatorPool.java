package org.stokrig.cli.loop;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.io.table.SeededRun;

/** Copies of the simulator that work side by side. Each stays for all batches, and is started again if it ends. */
public final class SimulatorPool implements AutoCloseable {
    private final List<String> command;
    private final Duration limit;
    private final int jobs;
    private final Terminal terminal;
    private final BlockingQueue<SeededRun> waiting = new LinkedBlockingQueue<>();
    private final BlockingQueue<Supplier<Finished>> finished = new LinkedBlockingQueue<>();
    private final List<Thread> workers = new ArrayList<>();
    private final List<SimulatorProcess> copies = new ArrayList<>();
    private final Thread shutdownHook = new Thread(this::endAll);
    private @Nullable Watchdog watchdog;
    private int underWay;
    private volatile boolean closed;

    /** A run with its response, or with why it has none. */
    record Finished(SeededRun run, String problem) {}

    /** Starts nothing until there is a run to make. */
    public SimulatorPool(List<String> command, int jobs, Duration limit, Terminal terminal) {
        this.command = command;
        this.jobs = jobs;
        this.limit = limit;
        this.terminal = terminal;
        Runtime.getRuntime().addShutdownHook(shutdownHook);
    }

    /** Whether a copy is free. No run waits in line, so no copy goes on before its last result has been saved. */
    boolean hasRoom() {
        return underWay < jobs;
    }

    boolean isBusy() {
        return underWay > 0;
    }

    void submit(SeededRun run) {
        waiting.add(run);
        if (++underWay > workers.size()) {
            Thread worker = new Thread(this::work, "simulator");
            worker.setDaemon(true);
            workers.add(worker);
            worker.start();
        }
    }

    /** The next run to finish, if one does within this time. */
    Optional<Finished> await(Duration patience) throws InterruptedException {
        Optional<Finished> result = Optional.ofNullable(finished.poll(patience.toMillis(), TimeUnit.MILLISECONDS))
                .map(Supplier::get);
        underWay -= result.isPresent() ? 1 : 0;
        return result;
    }

    /** The design, the covariates and the seed. No number has an exponent, which not every language reads. */
    static String request(SeededRun run) {
        return run.point().stream()
                .map(value -> BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(" ", run.design() + " ", " " + run.seed()));
    }

    private void work() {
        try {
            SimulatorProcess copy = null;
            while (true) {
                SeededRun run = waiting.take();
                Optional<Answer> answer = Optional.empty();
                while (answer.isEmpty()) {
                    copy = copy == null || copy.hasEnded() ? startCopy() : copy;
                    answer = copy.ask(request(run), limit);
                }
                Finished result = new Finished(
                        run.withResponse(answer.get().response()), answer.get().problem());
                if (!closed) {
                    finished.add(() -> result);
                }
            }
        } catch (InterruptedException closing) {
            // The pool ends the copies.
        } catch (RuntimeException | Error e) {
            finished.add(() -> {
                throw e;
            });
        }
    }

    private synchronized SimulatorProcess startCopy() throws InterruptedException {
        if (closed) {
            throw new InterruptedException();
        }
        boolean first = copies.isEmpty();
        SimulatorProcess copy = new SimulatorProcess(command);
        copies.removeIf(SimulatorProcess::hasEnded);
        copies.add(copy);
        try {
            watchdog = first ? Watchdog.start() : watchdog;
            if (watchdog != null) {
                watchdog.watch(copy.handle());
            }
        } catch (IOException e) {
            watchdog = null;
            terminal.warn("if stokrig is killed, the simulator will go on until it reads the end of its input: "
                    + e.getMessage());
        }
        return copy;
    }

    private synchronized void endAll() {
        closed = true;
        copies.forEach(SimulatorProcess::end);
        if (watchdog != null) {
            watchdog.close();
        }
    }

    @Override
    public void close() {
        workers.forEach(Thread::interrupt);
        try {
            if (!isBusy()) {
                SimulatorProcess.finish(copies);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            endAll();
        }
        try {
            Runtime.getRuntime().removeShutdownHook(shutdownHook);
        } catch (IllegalStateException shuttingDown) {
            // The hook has nothing left to do.
        }
    }
}
