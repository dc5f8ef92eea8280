package org.stokrig.internal.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
    private static final String TABLE = "design;x;y\na;1.401;2";

    @TempDir
    Path folder;

    private RunTable open(byte[] bytes, String sheet) throws IOException {
        Path file = Files.write(folder.resolve("runs.dat"), bytes);
        return RunTable.read(
                List.of(TableInput.of(file, new TableFormat(null, null, null, sheet, null))), Tables.USUAL);
    }

    private RunTable read(String sheet, String... sheets) throws IOException {
        return open(Workbooks.zip(Workbooks.parts(sheets)), sheet);
    }

    @Test
    void theSheetWithTheColumnsIsFound() throws IOException {
        assertThat(Tables.points(read(null, "Read me", "", "\n;design;x;y\n;a;1.401;2;;a remark")))
                .containsExactly("a [1.401] 2.0×1");
    }

    @Test
    void twoSuchSheetsNeedAChoice() throws IOException {
        String other = TABLE.replace("a;", "b;");
        assertThatThrownBy(() -> read(null, TABLE, other)).hasMessageContainingAll("S1, S2", "--sheet");
        assertThat(read("s2", TABLE, other).designs()).containsOnlyKeys("b");
        assertThat(read("2", TABLE, other).designs()).containsOnlyKeys("b");
        assertThatThrownBy(() -> read("S3", TABLE, other)).hasMessageContaining("the sheets are S1, S2");
    }

    @Test
    void storedNumbersIgnoreTheMarkOfThoseInText() throws IOException {
        assertThat(Tables.points(read(null, "design;x;y\na;1;0,5\na;1.401;2")))
                .containsExactly("a [1.0] 0.5×1", "a [1.401] 2.0×1");
    }

    @Test
    void aFormulaWithNoValueIsNotAFailedRun() {
        assertThatThrownBy(() -> read(null, TABLE + "\na;2;=1+1"))
                .hasMessageContainingAll("sheet 'S1', row 3, column 'y'", "calculated");
    }

    @Test
    void aWorkbookThatUnpacksBeyondTheLimitIsRefusedUnread() throws IOException {
        assertThatThrownBy(() -> open(withDeclaredSize(Integer.MAX_VALUE), null))
                .hasMessageContaining("limit of 1000 MB");
        assertThatThrownBy(() -> open(withDeclaredSize(1), null)).hasMessageContaining("damaged");
    }

    private static byte[] withDeclaredSize(int size) throws IOException {
        byte[] zip = Workbooks.zip(Workbooks.parts(TABLE));
        int directory = new String(zip, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
        return ByteBuffer.wrap(zip)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(directory + 24, size)
                .array();
    }

    @ParameterizedTest
    @CsvSource({"<v>0<, <v>2000000000<", "A1, ZZZZZZ1"})
    void aFarReferenceIsRefusedBeforeItFillsTheMemory(String from, String to) {
        Map<String, String> parts = Workbooks.parts(TABLE);
        parts.computeIfPresent("xl/1.xml", (name, xml) -> xml.replace(from, to));
        assertThatThrownBy(() -> open(Workbooks.zip(parts), null)).hasMessageContaining("damaged");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "<c><v>2</v></c> | 2",
                "<c s='2' r='C2'><v>1.25</v></c> | 108000",
                "<c s='3' r='C2'><v>1.25</v></c> | 1.25",
                "<c t='b'><v>1</v></c> | 1",
                "<c><f t='shared' si='0'>DATA1!A2</f><v>3</v></c> | 3",
                "<c t='inlineStr'><is><r><t>1</t></r><r><t>7</t></r><rPh><t>9</t></rPh></is></c> | 17"
            })
    void aCellIsReadAsTheSheetShowsIt(String cell, double value) throws IOException {
        assertThat(withResponse(cell).designs().get("a").mean(0)).isEqualTo(value);
    }

    @Test
    void aFormulaThatGaveAnEmptyTextIsAFailedRun() {
        assertThatThrownBy(() -> withResponse("<c t='str'><f>T(1)</f><v></v></c>"))
                .hasMessageContaining("no row has a number");
    }

    @Test
    void aColumnBeyondTheLastIsRefusedWhereverItsReferenceStands() {
        assertThatThrownBy(() -> withResponse("<c s='0' r='ZZZZZZ2'><v>1</v></c>"))
                .hasMessageContaining("damaged");
    }

    private RunTable withResponse(String cell) throws IOException {
        Map<String, String> parts = Workbooks.parts(TABLE);
        parts.put("xl/styles.xml", Workbooks.STYLES);
        parts.computeIfPresent("xl/1.xml", (name, xml) -> xml.replace("<c r=\"C2\"><v>2</v></c>", cell));
        return open(Workbooks.zip(parts), null);
    }

    @Test
    void otherKindsOfFileAreNamed() {
        assertThatThrownBy(() -> open(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0}, null))
                .hasMessageContaining(".xls");
        assertThatThrownBy(() -> open(Workbooks.zip(Map.of("runs.csv", "x")), null))
                .hasMessageContaining("not an xlsx workbook");
    }
}
