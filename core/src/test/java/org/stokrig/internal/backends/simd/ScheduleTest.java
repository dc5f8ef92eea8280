package org.stokrig.internal.backends.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.backends.Progress;
import org.stokrig.linalg.SymmetricMatrix;

/** The speed-ups here are counts of flops on a {@link SimulatedMachine}, and so the same on every run. */
class ScheduleTest {
    private static final int ORDER = 4000;
    private static final int STRIPS = Layout.strips(ORDER);

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 8, 16, 32})
    void threadsAreBusyForNineTenthsOfTheTime(int threads) {
        assertThat(factorisation(ORDER, threads).speedUp()).isBetween(0.9 * threads, 1.0 * threads);
        assertThat(inverse(ORDER, threads).speedUp()).isBetween(0.9 * threads, 1.0 * threads);
    }

    @Test
    void theManualGivesTheSimulatedFigures() throws IOException {
        assertThat(Files.readAllLines(Path.of("../docs/performance.md")))
                .contains(
                        row("factorisation, m = 4000", threads -> factorisation(ORDER, threads)),
                        row("inverse, m = 4000", threads -> inverse(ORDER, threads)),
                        row("factorisation, m = 1000", threads -> factorisation(1000, threads)),
                        row("inverse, m = 1000", threads -> inverse(1000, threads)));
    }

    /** Tile t of a strip takes t products and a division, or 2t + 1 units, so n strips take 1² + … + n². */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7, 32, 1000})
    void everyTileIsWorkedOnceAndNoTaskWaitsForALaterOne(int threads) {
        for (int n : new int[] {1, 13, 15, 16, 17, 31, 32, 33, 48, 49, 70}) {
            long squares = n * (n + 1L) * (2 * n + 1) / 6;
            assertThat(factorisation(n * Layout.WIDTH, threads).flops())
                    .isEqualTo(squares * Layout.WIDTH * Layout.TILE);
        }
    }

    @Test
    void theReplayFindsAWaitForALaterTask() {
        List<Schedule.Task> reversed = new ArrayList<>(Schedule.factorisation(STRIPS, 8));
        Collections.reverse(reversed);
        SimulatedMachine machine = new SimulatedMachine();
        assertThatThrownBy(() -> sweep(machine, machine.progress(8, STRIPS), 8, reversed))
                .hasMessageContaining("no earlier task");
    }

    @Test
    void theReplayFindsAMissingWait() {
        assertThatThrownBy(() -> sweep(new SimulatedMachine(), Progress.NONE, 8, Schedule.factorisation(STRIPS, 8)))
                .hasMessageContaining("before it is final");
    }

    /** The order takes four blocks of columns, groups of several strips, and a padded last strip. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 8, 32})
    @Timeout(120)
    void realThreadsChangeNoBitOfTheFactorOrTheInverse(int threads) {
        assertThat(Arrays.mismatch(factorAndInverse(1190, threads), factorAndInverse(1190, 1)))
                .isEqualTo(-1);
    }

    /** A square with L on and below its diagonal, and after it another with the inverse. */
    private static double[] factorAndInverse(int order, int threads) {
        SymmetricMatrix decaying = (block, into, at) -> {
            for (int i = 0; i < block.size(); i++) {
                int distance = block.row() + i % block.rows() - block.column() - i / block.rows();
                into[at + i] = 1.0 / (1 + Math.abs(distance));
            }
        };
        double[] entries = new double[2 * order * order];
        try (SimdCholesky factor = new SimdCholesky(order, threads)) {
            factor.factor(decaying);
            for (int i = 0; i < order * order; i++) {
                entries[i] = factor.entry(i / order, i % order);
            }
            factor.inverse((block, values, at) -> {
                for (int i = 0; i < block.size(); i++) {
                    int row = block.row() + i % block.rows();
                    int column = block.column() + i / block.rows();
                    entries[(order + row) * order + column] = column <= row ? values[at + i] : 0;
                }
            });
        }
        return entries;
    }

    private static String row(String work, IntFunction<SimulatedMachine> replay) {
        return IntStream.of(2, 8, 32)
                .mapToObj(threads ->
                        String.format(Locale.ROOT, "%.2f", replay.apply(threads).speedUp()))
                .collect(Collectors.joining(" | ", "| " + work + " | ", " |"));
    }

    private static SimulatedMachine factorisation(int order, int threads) {
        SimulatedMachine machine = new SimulatedMachine();
        new SimdCholesky(order, threads, machine).decompose((block, into, at) -> {});
        return machine;
    }

    private static SimulatedMachine inverse(int order, int threads) {
        SimulatedMachine machine = new SimulatedMachine();
        new SimdCholesky(order, threads, machine).invert((block, values, at) -> {});
        return machine;
    }

    private static void sweep(SimulatedMachine machine, Progress progress, int threads, List<Schedule.Task> tasks) {
        Strip[] strips = new Strip[STRIPS];
        Arrays.setAll(strips, s -> new Strip(new double[0], 0, 0, s + 1, Layout.WIDTH));
        Sweep sweep = new Sweep(strips, machine, progress);
        machine.run(threads, tasks, task -> sweep.run(strips, task));
    }
}
