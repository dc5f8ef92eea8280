package org.stokrig.internal.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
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
        return RunTable.read(TableInput.of(file, new TableFormat(null, null, null, sheet, null)), Tables.USUAL);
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

    @Test
    void otherKindsOfFileAreNamed() {
        assertThatThrownBy(() -> open(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0}, null))
                .hasMessageContaining(".xls");
        assertThatThrownBy(() -> open(Workbooks.zip(Map.of("runs.csv", "x")), null))
                .hasMessageContaining("not an xlsx workbook");
    }
}
