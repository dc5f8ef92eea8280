package org.stokrig.cli.option;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.table.TableFormat;
import org.stokrig.internal.io.table.TableInput;
import picocli.CommandLine.Option;

/** The options that settle what a table leaves ambiguous. Every command that reads a table has them. */
public final class TableOptions {
    @Option(
            names = "--separator",
            paramLabel = "CHAR",
            description =
                    "Between a table's cells: comma, semicolon, tab, pipe, space or a character. Default: detected.")
    private @Nullable String separator;

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            description = "A table's decimal mark: point or comma. Default: detected.")
    private @Nullable String decimal;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "A table's encoding, such as windows-1250 or Shift_JIS. Default: detected.")
    private @Nullable String encoding;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "A workbook's sheet, by name or number. Default: the one that has the columns.")
    private @Nullable String sheet;

    @Option(
            names = "--header-line",
            paramLabel = "N",
            description = "The line that holds a table's column names. Default: detected.")
    private @Nullable Integer headerLine;

    /** The table in this file, or on standard input if the file is {@code -}. */
    TableInput input(Path file, Terminal terminal) {
        return file.toString().equals("-")
                ? TableInput.of(terminal.in(), "standard input", format())
                : TableInput.of(file, format());
    }

    private TableFormat format() {
        return new TableFormat(
                character("--separator", separator), character("--decimal", decimal), charset(), sheet, headerLine);
    }

    private static @Nullable Character character(String option, @Nullable String name) {
        if (name == null) {
            return null;
        }
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "comma" -> ',';
            case "semicolon" -> ';';
            case "tab", "\\t" -> '\t';
            case "pipe" -> '|';
            case "space" -> ' ';
            case "point", "dot", "period" -> '.';
            default -> {
                if (name.length() != 1) {
                    throw new BadInputException(
                            option + " takes one character, or a name such as comma, but not '" + name + "'");
                }
                yield name.charAt(0);
            }
        };
    }

    private @Nullable Charset charset() {
        try {
            return encoding == null ? null : Charset.forName(encoding);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "--encoding '" + encoding + "' is unknown; try UTF-8, windows-1252, Shift_JIS or GBK", e);
        }
    }
}
