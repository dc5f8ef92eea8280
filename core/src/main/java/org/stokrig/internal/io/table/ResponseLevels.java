package org.stokrig.internal.io.table;

import java.util.List;
import java.util.stream.Stream;
import org.stokrig.internal.numeric.Moments;

/** Checks that several columns of responses are repeats of one output, and not different outputs. */
final class ResponseLevels {
    /** Columns differ in level if their mean difference is this many standard errors. */
    private static final double PLAINLY = 6;

    private static final int FEWEST_ROWS = 4;

    private final List<String> names;
    private final List<Moments> levels;
    private final List<Moments> gapsFromFirst;

    ResponseLevels(List<String> names) {
        this.names = names;
        this.levels = Stream.generate(Moments::new).limit(names.size()).toList();
        this.gapsFromFirst = Stream.generate(Moments::new).limit(names.size()).toList();
    }

    void add(double[] runs) {
        for (int k = 1; k < runs.length; k++) {
            if (!Double.isNaN(runs[k] - runs[0])) {
                levels.get(k).add(runs[k], 0, 1);
                gapsFromFirst.get(k).add(runs[k] - runs[0], 0, 1);
            }
        }
    }

    /**
     * Numbered columns such as run1 and run2 also differ where a replication has the same luck at every point, so they
     * must differ by far more than the response varies.
     */
    void report(Table table) {
        for (int k = 1; k < names.size(); k++) {
            Moments gap = gapsFromFirst.get(k);
            boolean numbered =
                    names.get(k).replaceAll("\\d", "").equals(names.get(0).replaceAll("\\d", ""));
            double variance =
                    numbered ? Math.max(levels.get(k).variance(), gap.variance()) : gap.variance() / gap.count();
            double mean = levels.get(k).mean();
            boolean otherScale = !numbered
                    && Math.abs(gap.mean()) > PLAINLY * Math.sqrt(levels.get(k).variance());
            if (gap.count() >= FEWEST_ROWS && (otherScale || Math.abs(gap.mean()) > PLAINLY * Math.sqrt(variance))) {
                table.warn(Names.quote(names.get(0)) + " and " + Names.quote(names.get(k)) + " are taken as repeats of"
                        + " one response, but differ in level, with means of " + (float) (mean - gap.mean()) + " and "
                        + (float) mean + "; if they are different outputs, fit a model to each, with one --response");
                return;
            }
        }
    }
}
