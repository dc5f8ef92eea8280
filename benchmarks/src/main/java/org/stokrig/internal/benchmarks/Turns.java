package org.stokrig.internal.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/**
 * Runs two builds in turns, fork by fork, until the gate has a verdict on every cell. The build that goes first changes
 * from pair to pair, so that a steady drift favours neither.
 */
record Turns(Gate gate, Ledger ours, Ledger theirs, DoubleSupplier clock, Consumer<String> progress) {
    void run(List<Cell> cells) {
        List<Cell> open = cells;
        for (int round = 0; !open.isEmpty(); round++) {
            for (Cell cell : open) {
                boolean oursFirst = round % 2 == 1;
                String first = (oursFirst ? ours : theirs).addFork(cell);
                String second = (oursFirst ? theirs : ours).addFork(cell);
                progress.accept(String.format(
                        Locale.ROOT,
                        "[%3.0f s] %s, pair %d: %s against %s",
                        clock.getAsDouble(),
                        cell,
                        round + 1,
                        oursFirst ? first : second,
                        oursFirst ? second : first));
            }
            open = open.stream()
                    .filter(cell -> gate.isOpen(ours.timing(cell), theirs.timing(cell)))
                    .toList();
        }
    }
}
