package org.stokrig.cli.output;

/** What the command exits with, when it is not 0 for success. */
public final class ExitCode {
    /** A check or a gate failed. */
    public static final int FAILED = 1;

    /** The request was refused: bad input, lack of memory or a numerical failure. */
    public static final int REFUSED = 2;

    /** A fault of ours. */
    public static final int BUG = 3;

    private ExitCode() {}
}
