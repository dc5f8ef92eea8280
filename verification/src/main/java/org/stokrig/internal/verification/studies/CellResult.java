package org.stokrig.internal.verification.studies;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.results.Protocol;
import org.stokrig.internal.results.ResultProvenance;
import org.stokrig.internal.results.SavedCell;
import org.stokrig.linalg.Backend;

/**
 * What a {@link Cell} gave.
 *
 * @param backend the name of the one that computed it
 * @param seconds its thread's processor time
 * @param provenance of the JVM that computed it; null in a cell of the first release
 */
public record CellResult(
        int macro,
        long seed,
        Protocol protocol,
        String backend,
        double seconds,
        List<Score> scores,
        @Nullable ResultProvenance provenance)
        implements CellOutcome {

    /** Computes a cell on the calling thread alone. The scores depend on nothing but the arguments. */
    public static CellResult compute(Cell cell, Backend backend) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        long start = clock.getCurrentThreadCpuTime();
        Backend single = backend.withThreads(1);
        List<Score> scores = cell.rows().get(0).procedure() == Procedure.ADAPTIVE
                ? AdaptivePath.score(cell, single)
                : RandomSample.score(cell, single);
        return new CellResult(
                cell.macro(),
                cell.seed(),
                cell.protocol(),
                backend.name(),
                (clock.getCurrentThreadCpuTime() - start) / 1e9,
                scores,
                ResultProvenance.now(List.of(backend.name())));
    }

    static CellResult of(SavedCell saved) {
        List<Score> scores = saved.scores().stream()
                .map(Score::of)
                .filter(score -> !score.lackedMemory())
                .toList();
        return new CellResult(
                saved.macro(),
                saved.seed(),
                Protocol.of(saved.protocol()),
                saved.backend(),
                saved.seconds(),
                scores,
                saved.provenance().orElse(null));
    }

    SavedCell toSaved() {
        return new SavedCell(
                macro,
                seed,
                Optional.of(protocol),
                backend,
                seconds,
                Optional.ofNullable(provenance),
                scores.stream().map(Score::toSaved).toList());
    }
}
