package org.stokrig.internal.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.stokrig.internal.results.BackendResults.BaselineComparison;
import org.stokrig.internal.results.BackendResults.Evidence;
import org.stokrig.internal.results.BackendResults.TimeRatio;
import org.stokrig.internal.results.BackendStatus;

/**
 * The rule for a slowdown. It is a sequential test: after each fork it passes a cell, fails it, or asks for another.
 *
 * @param threshold the slowdown to catch, as a share of the other side's time
 * @param paired whether the two sides ran in turns. Only then is the machine's drift no part of a ratio
 * @param cells the number that are compared, which share the risk of a false alarm
 * @param forks for every cell, if the user chose that
 */
record Gate(double threshold, boolean paired, int cells, OptionalInt forks) {
    /** A slowdown in three forks of four hides from four forks once in 256 times. */
    private static final int LEAST_FORKS = 4;

    private static final int MOST_PAIRS = 30;

    /** A baseline's own forks cannot be added to, so more on this side soon stop helping. */
    private static final int MOST_FORKS = 12;

    /**
     * At each look, for all cells together. A baseline's is higher, since its ratio must also pass the whole threshold.
     */
    private static final double PAIRED_RISK = 0.001;

    private static final double BASELINE_RISK = 0.025;

    /**
     * A slowdown of just the threshold is measured below it every other time, so to catch it the line lies half way.
     */
    Verdict judge(Timing now, Timing before) {
        int count = now.forks().size();
        if (count < forks.orElse(LEAST_FORKS)) {
            return Verdict.OPEN;
        }
        Ratio ratio = ratio(now, before);
        double halfWay = Math.sqrt(1 + threshold);
        boolean high = ratio.value() > (paired ? halfWay : 1 + threshold);
        if (high && ratio.isAbove(1, (paired ? PAIRED_RISK : BASELINE_RISK) / cells)) {
            return Verdict.SLOWER;
        }
        if (count >= forks.orElse(paired ? MOST_PAIRS : MOST_FORKS)) {
            return high ? Verdict.UNCLEAR : Verdict.OK;
        }
        return ratio.value() <= halfWay && (!paired || ratio.isBelow(1 + threshold, Ratio.TAIL))
                ? Verdict.OK
                : Verdict.OPEN;
    }

    private Ratio ratio(Timing now, Timing before) {
        return paired ? Ratio.paired(now, before) : Ratio.of(now, before);
    }

    /** Whether both sides have the cell, and it needs another fork. */
    boolean isOpen(Optional<Timing> now, Optional<Timing> before) {
        return now.isPresent() && before.isPresent() && judge(now.get(), before.get()) == Verdict.OPEN;
    }

    /**
     * The verdicts on the cells that both sides have, and the names of the others.
     *
     * @param unlike cells that the other side has under the same name, but for other work
     */
    BaselineComparison compare(
            List<Timing> ours,
            List<Timing> theirs,
            List<Cell> unlike,
            List<BackendStatus> statuses,
            Optional<String> against) {
        Map<Cell, Timing> unmatched = new LinkedHashMap<>();
        theirs.forEach(timing -> unmatched.put(timing.cell(), timing));
        List<TimeRatio> rows = new ArrayList<>();
        List<String> onlyHere = new ArrayList<>();
        for (Timing now : ours) {
            Timing before = unmatched.remove(now.cell());
            if (before == null) {
                onlyHere.add(now.cell().toString());
            } else {
                rows.add(row(now, before));
            }
        }
        List<String> onlyThere = Stream.concat(
                        unmatched.keySet().stream().map(Cell::toString),
                        unlike.stream().map(cell -> cell + ", as a first estimate"))
                .toList();
        List<String> lost = statuses.stream()
                .filter(status -> !status.available())
                .map(BackendStatus::name)
                .filter(name -> theirs.stream()
                        .anyMatch(timing -> timing.cell().backend().equals(name)))
                .toList();
        int slower = (int) rows.stream().filter(TimeRatio::slower).count();
        return new BaselineComparison(
                threshold, slower, rows, against, Optional.of(onlyHere), Optional.of(onlyThere), Optional.of(lost));
    }

    private TimeRatio row(Timing now, Timing before) {
        Cell cell = now.cell();
        Ratio ratio = ratio(now, before);
        Verdict verdict = judge(now, before);
        Evidence evidence = new Evidence(
                ratio.reported(ratio.lower()),
                ratio.reported(ratio.upper()),
                now.forks().size(),
                verdict == Verdict.UNCLEAR);
        return new TimeRatio(
                cell.operation().label(),
                cell.backend(),
                cell.m(),
                cell.threads(),
                ratio.value(),
                verdict == Verdict.SLOWER,
                Optional.of(evidence));
    }
}
