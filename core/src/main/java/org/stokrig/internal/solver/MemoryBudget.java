package org.stokrig.internal.solver;

import java.util.List;

/**
 * The memory of a fit. It is read once, so that garbage that comes and goes does not choose solvers and ranks.
 *
 * @param free the bytes that the JVM could still take when the fit began
 * @param ceiling the bytes that any one design may use, which leaves room for the finished models of all the others
 */
public record MemoryBudget(double free, double ceiling) {
    private static final int HALVINGS = 50;

    /** What an empty JVM would have. */
    public static MemoryBudget atMost() {
        return of((double) Runtime.getRuntime().maxMemory(), List.of());
    }

    /** The budget now, for designs with these needs. Garbage is collected only if they would not fit otherwise. */
    public static MemoryBudget read(List<MemoryNeed> needs) {
        double most = needs.stream().mapToDouble(MemoryNeed::wanted).max().orElse(0);
        return of((double) Memory.availableFor(most + keptByOthers(needs, most)), needs);
    }

    /** One ceiling for all, so that equal designs get equal solvers. */
    public static MemoryBudget of(double free, List<MemoryNeed> needs) {
        double low = 0;
        double high = free;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (low + high) / 2;
            if (middle + keptByOthers(needs, middle) <= free) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return new MemoryBudget(free, low);
    }

    /** What all designs but the largest keep, if each that wants more than the ceiling shrinks to it. */
    private static double keptByOthers(List<MemoryNeed> needs, double ceiling) {
        double sum = 0;
        double largest = 0;
        for (MemoryNeed need : needs) {
            double kept = need.kept() * Math.min(1, ceiling / need.wanted());
            sum += kept;
            largest = Math.max(largest, kept);
        }
        return sum - largest;
    }

    public boolean allows(double bytes) {
        return bytes <= ceiling;
    }

    /** Refuses, before any work, designs that cannot all be held. {@code what} is the subject of the message. */
    public void require(String what, List<MemoryNeed> needs) {
        double most = needs.stream().mapToDouble(MemoryNeed::least).max().orElse(0);
        double total = most + keptByOthers(needs, most);
        if (total > free) {
            throw Memory.refusal(what, total, free);
        }
    }
}
