package org.stokrig.internal.io.table;

/** How the values of a table are arranged. */
enum Layout {
    /** A name above each column. */
    COLUMNS,
    /** A name at the start of each row, and a column for each run. */
    TRANSPOSED,
    /** A row for each value, with its name beside it. */
    RECORDS;

    /** The rows of {@code source}, which is arranged in this way, with a name above each column. */
    RowSource asColumns(RowSource source, RequiredColumns wanted, TableNotes notes) {
        try {
            return switch (this) {
                case COLUMNS -> source;
                case TRANSPOSED -> new TransposedRows(source, notes);
                case RECORDS -> new RecordRows(source, wanted, notes);
            };
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }
}
