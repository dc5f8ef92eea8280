package org.stokrig.internal.verification.harness;

/** How far the checks go. Their tolerances follow from their sizes, so no depth is laxer than another. */
public enum Depth {
    QUICK,
    STANDARD,
    FULL;

    /** The value for this depth. */
    public int choose(int quick, int standard, int full) {
        return this == QUICK ? quick : this == STANDARD ? standard : full;
    }
}
