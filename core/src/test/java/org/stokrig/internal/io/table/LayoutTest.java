package org.stokrig.internal.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.io.InputException;

/** The ways of writing one table: its separators, encodings, and the rows around its data. */
class LayoutTest {
    private static final String CLEAN = "design,x,y\na,0.5,1\na,0.5,2\nb,1234.5,-3.25\n";
    private static final List<String> POINTS = List.of("a [0.5] 1.5×2", "b [1234.5] -3.25×1");

    static Stream<String> harmless() {
        return Stream.of(
                CLEAN,
                CLEAN.strip(),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r\r\n"),
                CLEAN.replace(',', ';'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                CLEAN.replace(",", " \t  "),
                CLEAN.replace(",", " , "),
                CLEAN.replace("\n", ",,\n"),
                CLEAN.replace("\n", "\n,,\n  \n"),
                CLEAN.replaceAll("[^,\n]+", " \"$0\""),
                CLEAN.replaceAll("(?m)^", ","),
                CLEAN.replace("design,x,y", " DESIGN ,X\u00A0,Y"),
                "sep=~\n" + CLEAN.replace(',', '~'),
                "# " + CLEAN,
                "# " + CLEAN.replace(',', ' '),
                "A \"title, with an \"open quote\n\"\n\n" + CLEAN,
                "design x y\nrun on,Monday\n" + CLEAN,
                "```csv\n" + CLEAN + "```\n",
                CLEAN.replace("\nb", "\n# say, \"b next\n// b\nb"),
                CLEAN.replace("\nb", "\n\uFEFFdesign,x,y\nb"),
                "design;x;y\na;0,5;1\na;0,5;2,0\nb;1.234,5;-3,25\n",
                "design;x;y\na;,5;1\na;5,0E-1;2\nb;1\u202F234,5;\u22123,25\n",
                "design,x,y\na,\"0,5\",1\na,\"0,5\",2\nb,\"1234,5\",\"-3,25\"\n",
                "design,x,y\na,\uFF10\uFF0E\uFF15,+1.\na,0.5D+00,2\nb,\"1,234.5\",-3.25\n",
                "design,x,y\na,.5,1\na,.5,2\nb,1'234.5,-3.25\n",
                "\"design\" \"x\" \"y\"\n\"1\" \"a\" 0.5 1\n\"2\" \"a\" 0.5 2\n\"3\" \"b\" 1234.5 -3.25\n",
                "design,x,y,\"a\nremark\"\na,0.5,1,\"two\nlines, \"\"quoted\"\"\"\na,0.5,2,5\" disk\nb,1234.5,-3.25,\n");
    }

    @ParameterizedTest
    @MethodSource("harmless")
    void aLayoutChangesNothingAndNeedsNoWarning(String text) {
        RunTable table = Tables.read(text);
        assertThat(Tables.points(table)).isEqualTo(POINTS);
        assertThat(Tables.notes(table.notes())).doesNotContain("warning");
    }

    static Stream<String[]> reported() {
        return Stream.of(
                new String[] {CLEAN + "Total,1235.5,-0.25\nMean,411.8,0\n", "left out lines 5, 6: totals"},
                new String[] {CLEAN + "\nSource: our own runs\n", "left out line 6"},
                new String[] {CLEAN.replace("y\n", "y\n,1/s,EUR\n"), "line 2, which holds units"},
                new String[] {CLEAN.replace("y\n", "y\n---,---,---\n").replace(',', '|'), "line 2"},
                new String[] {CLEAN + "a,0.5,#DIV/0!\nc,1,NA\n", "left out design 'c'"},
                new String[] {CLEAN + "//a,0.5,99\n", "commented out"},
                new String[] {CLEAN + "#a,0.5,99\n", "line 5, where design '#a' is commented out"});
    }

    @ParameterizedTest
    @MethodSource("reported")
    void whatIsLeftOutIsReported(String text, String warning) {
        RunTable table = Tables.read(text);
        assertThat(Tables.points(table)).isEqualTo(POINTS);
        assertThat(Tables.notes(table.notes())).contains(warning);
    }

    static Stream<String[]> refused() {
        return Stream.of(
                new String[] {"", "the file is empty"},
                new String[] {"1,2,3\n4,5,6\n", "needs a header"},
                new String[] {"design~x~y\na~1~2\n", "--separator"},
                new String[] {"design,x,y,y\na,1,2,3\n", "columns 3 and 4 are both named 'y'"},
                new String[] {"design;x;y\na;1,234;5\n", "line 2, column 'x': '1,234' is 1234.0 with a decimal point"},
                new String[] {"design;x;y\na;1.234;5\n", "give --decimal"},
                new String[] {CLEAN + "b,\"0,5\",1\n", "line 5, column 'x': '0,5' is not a number with a decimal point"
                },
                new String[] {CLEAN + "b,0,5,1\n", "line 5: the row has 4 cells"},
                new String[] {CLEAN + "b", "line 5: the row has 1 cell"},
                new String[] {CLEAN + "b,,1\n", "line 5, column 'x': the cell is empty"},
                new String[] {CLEAN + "\nb,?,1\nb,1,1\n", "line 6, column 'x'"},
                new String[] {CLEAN + ",1,1\n", "each row must name its design"},
                new String[] {CLEAN + "b,1,1e999\n", "not a finite number"},
                new String[] {"design,x,y,z\na,1,1,\"open\na,2,2,\n", "line 2: a quote is opened and not closed"},
                new String[] {"design,x,y\na,1,NA\n", "no row has a number under y"});
    }

    @ParameterizedTest
    @MethodSource("refused")
    void aFaultIsNamed(String text, String cause) {
        assertThatThrownBy(() -> Tables.read(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1d",
                "2f",
                "0x10",
                "10²",
                "1.2.3",
                "12,34.5",
                "12%",
                "$3",
                "(4)",
                "4-",
                "1e",
                "2024-01-31",
                "1 2"
            })
    void textThatResemblesANumberIsRefused(String cell) {
        assertThatThrownBy(() -> Tables.read(CLEAN + "b,1,\"" + cell + "\"\n")).hasMessageContaining("is not a number");
    }

    @Test
    void aNumberOfAnyLengthIsRoundedCorrectly() {
        Random random = new Random(1);
        for (int i = 0; i < 100_000; i++) {
            String text = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(18))
                    .toPlainString();
            assertThat(NumberText.parse(text, '.')).isEqualTo(Double.parseDouble(text));
        }
    }

    @Test
    void wideDigitsNeedNoDecimalMark() {
        assertThat(Tables.points(Tables.read("design;x;y\na;\uFF11;2\n"))).containsExactly("a [1.0] 2.0×1");
    }

    @Test
    void aLaterRowSettlesTheDecimalMark() {
        assertThat(Tables.points(Tables.read("design;x;y\na;1,234;5\na;7;0,5\n")))
                .contains("a [1.234] 5.0×1");
        RunTable table = Tables.read("design;x;y\na;1.234;5\na;7;0,5\n");
        assertThat(Tables.points(table)).contains("a [1234.0] 5.0×1");
        assertThat(Tables.notes(table.notes())).contains("warning: runs, line 2: '1.234' was read as 1234");
    }

    @Test
    void optionsSettleWhatIsAmbiguous() {
        byte[] text = "design~x~y\nold~0~0\ndesign~x~y\nпечь~1,234~5\n".getBytes(Charset.forName("windows-1251"));
        TableFormat format = new TableFormat('~', ',', Charset.forName("windows-1251"), null, 3);
        assertThat(Tables.points(Tables.read(text, Tables.USUAL, format))).containsExactly("печь [1.234] 5.0×1");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-8, false",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "UTF-32BE, true"
    })
    void unicodeIsFoundFromTheBytes(String encoding, boolean marked) {
        byte[] text = ((marked ? "\uFEFF" : "") + "design,x,y\n快速 🚀,1,2\n").getBytes(Charset.forName(encoding));
        assertThat(Tables.read(text, Tables.USUAL, TableFormat.DETECT).designs())
                .containsOnlyKeys("快速 🚀");
    }

    @Test
    void westernTextIsReadWithAWarning() {
        byte[] text = "design,x,y\nGröße,1,2\n".getBytes(Charset.forName("windows-1252"));
        RunTable table = Tables.read(text, Tables.USUAL, TableFormat.DETECT);
        assertThat(table.designs()).containsOnlyKeys("Größe");
        assertThat(Tables.notes(table.notes())).contains("windows-1252", "--encoding");
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, быстро", "GBK, 快速", "Shift_JIS, 高速", "EUC-KR, 빠른"})
    void anotherCodePageIsAskedForOnlyWhereItMatters(String encoding, String word) {
        Charset charset = Charset.forName(encoding);
        assertThatThrownBy(
                        () -> Tables.read(CLEAN.replace("b", word).getBytes(charset), Tables.USUAL, TableFormat.DETECT))
                .hasMessageContainingAll("line 4", "--encoding");
        assertThat(Tables.points(
                        Tables.read((word + "\n" + CLEAN).getBytes(charset), Tables.USUAL, TableFormat.DETECT)))
                .isEqualTo(POINTS);
    }
}
