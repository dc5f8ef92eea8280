package org.stokrig.internal.benchmarks;

/** What the gate makes of one cell so far. */
enum Verdict {
    /** Another fork is needed. */
    OPEN,
    OK,
    /** The ratio is high, but the forks ran out before that was certain. It passes. */
    UNCLEAR,
    SLOWER
}
