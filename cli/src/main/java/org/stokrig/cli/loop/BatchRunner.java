package org.stokrig.cli.loop;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.table.SeededRun;

/** Makes the runs of a batch, saves each as it arrives, and stops when many fail in a row. */
public final class BatchRunner {
    private static final Duration BETWEEN_NOTES = Duration.ofSeconds(10);
    private static final int FAILURES_SHOWN = 5;

    private final SimulatorPool pool;
    private final LoopFolder folder;
    private final int mostFailures;
    private final Terminal terminal;
    private int failures;
    private boolean heardFrom;

    /** The failures since the last run that worked. */
    private final List<SeededRun> streak = new ArrayList<>();

    public BatchRunner(SimulatorPool pool, LoopFolder folder, int mostFailures, Terminal terminal) {
        this.pool = pool;
        this.folder = folder;
        this.mostFailures = mostFailures;
        this.terminal = terminal;
    }

    void make(List<SeededRun> runs) throws InterruptedException {
        Iterator<SeededRun> left = runs.iterator();
        long lastNote = System.nanoTime();
        for (int done = 0; done < runs.size(); ) {
            while (left.hasNext() && pool.hasRoom()) {
                pool.submit(left.next());
            }
            Optional<SimulatorPool.Finished> finished = pool.await(BETWEEN_NOTES);
            if (finished.isPresent()) {
                save(finished.get().run(), finished.get().problem());
                done++;
            }
            if (System.nanoTime() - lastNote >= BETWEEN_NOTES.toNanos()) {
                terminal.note(done + " of this batch's " + runs.size() + " runs are done"
                        + (heardFrom
                                ? ""
                                : "; if a run is not this slow, the program may not flush its output after each line"));
                heardFrom = true;
                lastNote = System.nanoTime();
            }
        }
    }

    private void save(SeededRun run, String problem) {
        heardFrom = true;
        folder.runs().add(run);
        if (!run.failed()) {
            streak.clear();
            return;
        }
        folder.logFailure(run, problem);
        if (++failures <= FAILURES_SHOWN) {
            terminal.warn("the run '" + SimulatorPool.request(run) + "' failed: " + problem
                    + (failures == FAILURES_SHOWN ? ". Further failures are only in " + folder.failures() : ""));
        }
        streak.add(run);
        if (streak.size() >= mostFailures) {
            // The fault is then more likely the simulator's than the points', which must not count as lost.
            folder.runs().forget(streak);
            throw new BadInputException(streak.size() + " runs in a row failed; the last: " + problem
                    + ". The same command tries them again; if such failures are expected, raise --max-failures");
        }
    }
}
