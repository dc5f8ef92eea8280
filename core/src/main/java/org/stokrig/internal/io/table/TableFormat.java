package org.stokrig.internal.io.table;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;

/**
 * What the user said about how a table is written. Whatever is null is found from the file.
 *
 * @param separator a space stands for any run of blanks
 * @param decimal the decimal mark: a point or a comma
 * @param sheet a workbook's sheet, by its name or its number from 1
 * @param headerLine the line or row, from 1, that holds the columns' names
 */
public record TableFormat(
        @Nullable Character separator,
        @Nullable Character decimal,
        @Nullable Charset encoding,
        @Nullable String sheet,
        @Nullable Integer headerLine) {

    /** Leaves everything to be found from the file. */
    public static final TableFormat DETECT = new TableFormat(null, null, null, null, null);

    public TableFormat {
        if (separator != null && (Character.isLetterOrDigit(separator) || "\"\r\n.+-".indexOf(separator) >= 0)) {
            throw new BadInputException("--separator cannot be '" + separator + "', which cells are made of");
        }
        if (decimal != null && decimal != '.' && decimal != ',') {
            throw new BadInputException("--decimal must be point or comma, not '" + decimal + "'");
        }
        if (headerLine != null && headerLine < 1) {
            throw new BadInputException("--header-line counts from 1, so it cannot be " + headerLine);
        }
    }
}
