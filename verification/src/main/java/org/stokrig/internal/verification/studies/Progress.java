package org.stokrig.internal.verification.studies;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Tells how many cells have ended and how long the rest will take, in lines that grow rarer in a long run. */
final class Progress {
    private static final long LEAST_GAP = Duration.ofSeconds(2).toNanos();
    private static final long MOST_GAP = Duration.ofMinutes(1).toNanos();

    private final int cells;
    private final double weight;
    private final Consumer<String> notes;
    private final LongSupplier nanoseconds;
    private final long start;
    private long lastNote;
    private int ended;
    private long failed;
    private double endedWeight;

    Progress(List<Cell> cells, Consumer<String> notes, LongSupplier nanoseconds) {
        this.cells = cells.size();
        this.weight = cells.stream().mapToDouble(Cell::weight).sum();
        this.notes = notes;
        this.nanoseconds = nanoseconds;
        this.start = nanoseconds.getAsLong();
    }

    synchronized void count(CellResult result) {
        ended++;
        endedWeight += Cell.weight(result.scores().stream().map(Score::row).toList());
        failed += result.scores().stream()
                .filter(score -> score.failure() != null)
                .count();
        long elapsed = nanoseconds.getAsLong() - start;
        if (ended == cells || elapsed - lastNote >= Math.min(MOST_GAP, Math.max(LEAST_GAP, elapsed / 10))) {
            lastNote = elapsed;
            notes.accept(ended + " of " + cells + " cells in " + clock((double) elapsed)
                    + (ended < cells ? ", about " + clock(elapsed * (weight / endedWeight - 1)) + " left" : "")
                    + (failed > 0 ? "; " + failed + " fits failed" : ""));
        }
    }

    private static String clock(double nanoseconds) {
        Duration time = Duration.ofSeconds(Math.round(nanoseconds / 1e9));
        return String.format(Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
    }
}
