package org.stokrig.internal.io.table;

/** Bounds on a table, far above real use, beyond which it is refused before it can fill the memory. */
final class Limits {
    /** Characters in a line, or in a row whose quoted cells span lines. */
    static final int LINE_LENGTH = 1_000_000;

    /** As many as a spreadsheet has. */
    static final int COLUMNS = 16_384;

    static final int DESIGNS = 10_000;
    static final int NAME_LENGTH = 1_000;
    static final long WORKBOOK_BYTES = 1_000_000_000;

    /** The header is looked for in this many lines. */
    static final int HEADER_LINES = 1_000;

    /** What may be held while looking ahead, for the header or for what a column holds. */
    static final int LOOKAHEAD_CHARACTERS = 4_000_000;

    /** A copy of a run is known for one among up to this many runs. A power of two. */
    static final int REMEMBERED_RUNS = 1 << 16;

    /** What may be held of the runs of a time series whose last step may be yet to come. */
    static final int OPEN_RUN_CHARACTERS = 1_000_000;

    /** In a table with a row for each value: the runs whose rows may be mixed, and the names that become columns. */
    static final int OPEN_RECORDS = 50_000;

    static final int RECORD_NAMES = 200;

    /** A model knows this many of the latest tables again. */
    static final int DIGESTS = 1_000;

    private Limits() {}
}
