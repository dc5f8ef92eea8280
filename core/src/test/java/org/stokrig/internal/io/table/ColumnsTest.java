package org.stokrig.internal.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringWriter;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which columns are used, and which rows make one design. */
class ColumnsTest {
    private static final RunColumns UNNAMED = new RunColumns(List.of("y"), List.of(), null);

    private static String rows(String header, IntFunction<String> row, int count) {
        return header + "\n" + IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Unnamed: 0", "run_number", "Rep", "Run No.", "ID", "seed", "anything"})
    void anIndexIsLeftOutAndNamed(String name) {
        RunTable table = Tables.read(rows(name + ",x,y", i -> i + "," + i / 2 + ".5," + i, 10), UNNAMED);
        assertThat(table.columns().covariates()).containsExactly("x");
        assertThat(Tables.notes(table.notes())).contains("numbers the rows or runs: " + name);
    }

    @Test
    void aCovariateThatResemblesAnIndexIsKept() {
        assertThat(Tables.read(rows("servers,y", i -> i + ",1", 10), UNNAMED)
                        .columns()
                        .covariates())
                .containsExactly("servers");
        assertThat(Tables.read(rows("index,y", i -> "1.3" + i + ",1", 10), UNNAMED)
                        .columns()
                        .covariates())
                .containsExactly("index");
    }

    @Test
    void aColumnThatFillsLateIsNotLost() {
        String text = rows("x,late,y", i -> "0.5," + (i < 1500 ? "" : "7") + ",1", 1501);
        assertThatThrownBy(() -> Tables.read(text, UNNAMED))
                .hasMessageContainingAll("line 1502, column 'late'", "--covariates");
    }

    @Test
    void aTypoDoesNotTurnACovariateIntoText() {
        assertThatThrownBy(() -> Tables.read("x,z,y\n1,o.5,1\n2,0.5,1\n", UNNAMED))
                .hasMessageContaining("'o.5' is not a number");
    }

    @Test
    void textIsLeftOutAndNamed() {
        RunTable table = Tables.read(
                "design,x,host,switch,y\na,1,h,on,1\na,1,h,off,2\n", new RunColumns(List.of("y"), List.of(), "design"));
        assertThat(Tables.notes(table.notes()))
                .contains("holds text: host", "warning: runs: runs that differ only in the text of switch");
    }

    @Test
    void anExactNameWinsOverOneInAnotherCase() {
        assertThat(Tables.points(Tables.read("design,X,x,y\na,1,2,3\n"))).containsExactly("a [2.0] 3.0×1");
    }

    @Test
    void runsInColumnsMayBeMissing() {
        RunTable table =
                Tables.read("x,1,2,3\n1,1,2,3\n2,4,,6\n", new RunColumns(List.of("1", "2", "3"), List.of(), null));
        assertThat(Tables.points(table)).containsExactly("default [1.0] 2.0×3", "default [2.0] 5.0×2");
    }

    @Test
    void aSummaryOfOneRunNeedsNoVariance() {
        RunColumns columns = new RunColumns(
                List.of("y"),
                List.of(),
                null,
                new RunColumns.Summary(Spread.VARIANCE, "v", "n"),
                null,
                List.of(),
                List.of(),
                List.of(),
                RunColumns.History.EMPTY);
        assertThat(Tables.read("x,y,v,n\n1,2,NaN,1\n", columns)
                        .designs()
                        .get("default")
                        .variance(0))
                .isNaN();
        assertThatThrownBy(() -> Tables.read("x,y,v,n\n1,2,,2\n", columns)).hasMessageContaining("column 'v'");
        assertThatThrownBy(() -> Tables.read("x,y,v,n\n1,2,1,2.5\n", columns)).hasMessageContaining("column 'n'");
    }

    @Test
    void aRareSpellingJoinsItsDesignAndACommonOneDoesNot() {
        RunTable slip = Tables.read("design,x,y\nSLOW,1,4\nslow,1,4\nslow,1,4\nslow,1,4\n");
        assertThat(Tables.points(slip)).containsExactly("slow [1.0] 4.0×4");
        assertThat(Tables.notes(slip.notes())).contains("'SLOW' on line 2 was taken as 'slow'");
        RunTable two = Tables.read("design,x,y\na,1,1\nA,1,2\n");
        assertThat(two.designs()).containsOnlyKeys("a", "A");
        assertThat(Tables.notes(two.notes())).contains("kept apart");
    }

    @Test
    void oddNamesAreDesigns() {
        List<String> names = List.of("#2", "NA", "1_12", "11_2", "-1", "1", "min", "max");
        RunTable table = Tables.read(rows("design,x,y", i -> names.get(i / 2) + "," + i + ",1", 16));
        assertThat(table.designs().keySet()).containsExactlyElementsOf(names);
        assertThat(Tables.notes(table.notes())).isEmpty();
    }

    @Test
    void accentsMatchHoweverTheyAreStored() {
        assertThat(Tables.points(Tables.read("design,x,y\ncaf\u00E9,1,1\ncafe\u0301,1,1\n")))
                .containsExactly("caf\u00E9 [1.0] 1.0×2");
    }

    @Test
    void aFormulaIsWrittenAsTextAndReadBack() {
        StringWriter text = new StringWriter();
        CsvOutput csv = new CsvOutput(text, List.of("design", "x", "y"));
        List<String> names = List.of("=1+1", "@a", "+b", "-c", "-2", "<b>", "a,\"b\"");
        names.forEach(name -> csv.row(List.of(name, -1.0, 2.0)));
        assertThat(text.toString()).contains("\n'=1+1,-1.0,", "\n'@a,", "\n'+b,", "\n'-c,", "\n-2,");
        assertThat(Tables.read(text.toString()).designs().keySet()).containsExactlyElementsOf(names);
    }
}
