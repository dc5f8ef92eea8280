package org.stokrig.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * Minimises a function of all the designs' replications within a budget. From the equal split, it moves replications
 * between pairs of designs while that helps, in steps that halve down to one.
 */
final class Exchange {
    private final Budget budget;
    private final ToDoubleFunction<int[]> objective;
    private int[] replications;
    private double value;
    private long left;

    /** Adds {@code gain} replications to one design, and takes from another what that needs. */
    private record Move(int to, int gain, int from, double promise) {}

    Exchange(Budget budget, ToDoubleFunction<int[]> objective) {
        this.budget = budget;
        this.objective = objective;
        this.replications = budget.equalSplit();
        this.left = budget.left(replications);
        this.value = objective.applyAsDouble(replications);
    }

    int[] minimise() {
        for (int step = Math.max(1, Arrays.stream(replications).max().orElseThrow() / 2); step > 0; ) {
            if (!improve(step)) {
                step /= 2;
            }
        }
        return replications;
    }

    /** Tries the most promising moves, each design in at most one that succeeds. */
    private boolean improve(int step) {
        Set<Integer> changed = new HashSet<>();
        int failures = 0;
        for (Move move : moves(step)) {
            if (failures < 2 * replications.length && !changed.contains(move.to()) && !changed.contains(move.from())) {
                int[] moved = moved(move.to(), move.gain(), move.from());
                double after = moved[move.from()] < 1 ? value : objective.applyAsDouble(moved);
                if (after < value) {
                    replications = moved;
                    left = budget.left(moved);
                    value = after;
                    Collections.addAll(changed, move.to(), move.from());
                } else {
                    failures++;
                }
            }
        }
        return !changed.isEmpty();
    }

    /** Ranks the k² moves by what each half does alone, which takes about 2k values of the objective. */
    private List<Move> moves(int step) {
        Map<List<Integer>, Double> known = new HashMap<>();
        List<Move> moves = new ArrayList<>();
        for (int to = 0; to < replications.length; to++) {
            for (int from = 0; from < replications.length; from++) {
                int[] moved = moved(to, step, from);
                if (to != from && moved[from] >= 1) {
                    moves.add(new Move(to, step, from, alone(to, moved[to], known) + alone(from, moved[from], known)));
                }
            }
        }
        moves.sort(Comparator.comparingDouble(Move::promise));
        return moves;
    }

    private double alone(int design, int count, Map<List<Integer>, Double> known) {
        return known.computeIfAbsent(List.of(design, count), unused -> {
            int[] changed = replications.clone();
            changed[design] = count;
            return objective.applyAsDouble(changed);
        });
    }

    /** Leaves the giver with 0 if it has too little that is not yet spent. */
    private int[] moved(int to, int gain, int from) {
        int[] moved = replications.clone();
        moved[to] = (int) Math.min(Integer.MAX_VALUE, (long) moved[to] + gain);
        long extra = budget.cost(to, moved[to]) - budget.cost(to, replications[to]);
        moved[from] = budget.affordable(from, replications[from], left - extra + budget.cost(from, replications[from]));
        return moved;
    }
}
