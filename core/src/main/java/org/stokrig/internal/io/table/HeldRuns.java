package org.stokrig.internal.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.stokrig.internal.numeric.Moments;
import org.stokrig.model.Observations;

/**
 * Finds, among runs that are to be added to a model, those that it already holds, as when a log that has grown is given
 * again. A first reading finds them, and a second can leave them out.
 *
 * <p>They show in two ways: a table starts with all the runs of an earlier one, which the model knows by their digest;
 * or the first runs at a point have just the mean and variance that the model holds there.
 */
final class HeldRuns {
    /** Whole or short numbers match by chance, so with them all points must match, and at least this many. */
    private static final int FEWEST_POINTS = 16;

    /** A table is known again only if it has a long number, or its response changes this often. */
    private static final int FEWEST_CHANGES = 16;

    private final Map<Long, Point> points = new HashMap<>();
    private final Set<Long> known = new HashSet<>();
    private final List<String> digests;
    private final Set<String> names;
    private final Map<String, String> byKey = new HashMap<>();

    /** For each table, how many of its first runs an earlier table had. */
    private final List<Long> prefixes = new ArrayList<>();

    private boolean skipping;
    private int table = -1;
    private long digest;
    private long runs;
    private long evidence;
    private double last;
    private long skipped;

    private static final class Point {
        final Observations held;
        final int index;
        final Moments first = new Moments();
        boolean precise;
        int passed;

        Point(Observations held, int index) {
            this.held = held;
            this.index = index;
        }

        boolean isComplete() {
            return first.count() == held.count(index);
        }

        boolean matches() {
            double variance = first.count() > 1 ? held.variance(index) : 0;
            double rounding = 1e-11 * (Math.abs(first.mean()) + Math.sqrt(variance));
            return isComplete()
                    && Math.abs(first.mean() - held.mean(index)) <= rounding
                    && (first.count() == 1 || Math.abs(Math.sqrt(first.variance()) - Math.sqrt(variance)) <= rounding);
        }

        /** Runs without noise agree whether or not they are the same. */
        boolean tells() {
            return isComplete() && (first.count() == 1 ? precise : held.variance(index) > 0);
        }
    }

    HeldRuns(Map<String, Observations> held, List<String> digests) {
        this.digests = new ArrayList<>(digests);
        digests.stream()
                .filter(text -> text.matches("[0-9a-f]{1,16}"))
                .forEach(text -> known.add(Long.parseUnsignedLong(text, 16)));
        names = held.keySet();
        held.forEach((design, observations) -> {
            byKey.put(DesignNames.key(design), design);
            for (int i = 0; i < observations.size(); i++) {
                points.put(Fingerprints.of(design, observations.point(i)), new Point(observations, i));
            }
        });
    }

    /** The name of a design as the model spells it. */
    String spelling(String design) {
        return names.isEmpty() || names.contains(design) ? design : byKey.getOrDefault(DesignNames.key(design), design);
    }

    void startTable() {
        if (++table == prefixes.size()) {
            prefixes.add(0L);
        }
        digest = 0;
        runs = 0;
        evidence = 0;
    }

    /**
     * Takes a run or a summary of several, and says whether it is to be added.
     *
     * @param point a hash of its design and its covariates
     */
    boolean admit(long point, double mean, double variance, int count) {
        runs++;
        digest += Fingerprints.mix(point + count, Double.doubleToLongBits(mean));
        if (evidence < FEWEST_CHANGES) {
            evidence += isPrecise(mean) ? FEWEST_CHANGES : mean == last ? 0 : 1;
            last = mean;
        }
        Point held = points.isEmpty() ? null : points.get(point);
        if (skipping) {
            boolean skip = runs <= prefixes.get(table) || (held != null && held.passed < held.first.count());
            if (held != null) {
                held.passed += count;
            }
            skipped += skip ? count : 0;
            return !skip;
        }
        if (!known.isEmpty() && known.contains(digest)) {
            prefixes.set(table, runs);
        }
        if (held != null && count <= held.held.count(held.index) - held.first.count()) {
            held.first.add(mean, variance, count);
            held.precise |= isPrecise(mean);
        }
        return true;
    }

    /** Whether a number has five digits or more, and a fraction. */
    private static boolean isPrecise(double value) {
        double scaled = value * Math.pow(10, Math.max(0, 3 - Math.floor(Math.log10(Math.abs(value)))));
        return value != 0 && Math.abs(scaled - Math.rint(scaled)) > 1e-6;
    }

    void endTable() {
        if (evidence >= FEWEST_CHANGES && !digests.contains(Long.toHexString(digest))) {
            digests.add(Long.toHexString(digest));
        }
    }

    /** Those of the earlier tables, and of the ones just read. */
    List<String> digests() {
        return List.copyOf(digests);
    }

    /**
     * After the first reading: the number of the first table, from 0, in which to look for held runs; −1 if there are
     * none.
     */
    int tableWithHeldRuns() {
        for (int i = 0; i < prefixes.size(); i++) {
            if (prefixes.get(i) > 0) {
                return i;
            }
        }
        return pointsRepeat() ? 0 : -1;
    }

    private boolean pointsRepeat() {
        List<Point> telling = points.values().stream().filter(Point::tells).toList();
        List<Point> same = telling.stream().filter(Point::matches).toList();
        return same.stream().anyMatch(point -> point.precise)
                ? 2 * same.size() > telling.size()
                : same.size() == telling.size() && same.size() >= FEWEST_POINTS;
    }

    /** Makes the next reading leave out the runs that the first one found. */
    void startSkipping() {
        boolean repeat = pointsRepeat();
        points.values().removeIf(point -> !repeat || !point.matches());
        skipping = true;
        table = -1;
    }

    long skipped() {
        return skipped;
    }
}
