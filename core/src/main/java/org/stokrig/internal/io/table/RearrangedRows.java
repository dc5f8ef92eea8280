package org.stokrig.internal.io.table;

/** Rows that are made from those of a table with another {@link Layout}. */
abstract class RearrangedRows implements RowSource {
    final RowSource source;

    RearrangedRows(RowSource source) {
        this.source = source;
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public Layout layout() {
        return Layout.COLUMNS;
    }

    @Override
    public boolean hasSemicolons() {
        return source.hasSemicolons();
    }

    @Override
    public boolean isReady() {
        return true;
    }

    @Override
    public void close() {
        source.close();
    }
}
