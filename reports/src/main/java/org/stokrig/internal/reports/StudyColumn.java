package org.stokrig.internal.reports;

import java.util.List;
import java.util.function.Function;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.results.Units;

/** A column of a study's table on the page. */
record StudyColumn<T>(String header, Function<T, Object> cell) {
    /** A double is rounded, and all else stands as it is. */
    static <T> Block table(List<T> lines, List<StudyColumn<T>> columns) {
        return new Block.Table(
                columns.stream().map(StudyColumn::header).toList(),
                lines.stream()
                        .map(line -> columns.stream()
                                .map(column -> column.cell().apply(line))
                                .map(cell -> cell instanceof Double number ? Units.number(number) : cell.toString())
                                .toList())
                        .toList());
    }
}
