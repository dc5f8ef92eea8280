package org.stokrig.internal.verification.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stokrig.internal.verification.studies.Studies.row;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stokrig.internal.results.Protocol;

/** The tables, from scores that follow a known law. */
class SummaryTest {
    @TempDir
    private Path folder;

    private static CellResult invent(Cell cell, ToDoubleBiFunction<Row, Integer> law) {
        List<Score> scores = cell.rows().stream()
                .map(row -> new Score(row, everyMeasure(law.applyAsDouble(row, cell.macro())), null))
                .toList();
        return new CellResult(cell.macro(), cell.seed(), cell.protocol(), "invented", 0, scores, null);
    }

    private static Map<Measure, Double> everyMeasure(double value) {
        return Arrays.stream(Measure.values()).collect(Collectors.toMap(measure -> measure, measure -> value));
    }

    private List<String> table(String name, Request request, ToDoubleBiFunction<Row, Integer> law) throws IOException {
        CellRunner runner = (cells, finished) -> cells.forEach(cell -> finished.accept(invent(cell, law)));
        Study.run(request, folder, Study.Folder.OWN, runner, note -> {});
        return Files.readAllLines(folder.resolve(name));
    }

    @Test
    void aTallyHasMeanStandardErrorAndMedian() {
        assertThat(Tally.of(9, 1, 1, 5).mean()).isEqualTo(4);
        assertThat(Tally.of(9, 1, 1, 5).standardError()).isCloseTo(Math.sqrt(44.0 / 3 / 4), within(1e-15));
        assertThat(Tally.of(9, 1, 1, 5).median()).isEqualTo(3);
        assertThat(Tally.of(9, 1, 5).median()).isEqualTo(5);
        assertThat(Tally.of(9).standardError()).isNaN();
        assertThat(Tally.of().median()).isNaN();
    }

    @Test
    void aSlopeIsFittedToTheLargerSizes() throws IOException {
        Request request = Studies.request("dejong3", List.of("matern32"), List.of(2, 3, 10, 100), 2);
        // Each mean has a relative error of 1/10, so the slope's is √2/10 over log 10.
        assertThat(table("slopes.csv", request, (row, macro) -> row.m() < 10 ? 7 : (9 + 2.0 * macro) / row.m()))
                .contains("dejong3,matern32,uniform,10,static,paper,50,max_imse,10,100,2,-1.0,0.0614185,-0.5");
    }

    @Test
    void planningSimulatesTheSizeThatItsLinePredicts() throws IOException {
        Request request = Studies.request("planning", List.of("exp"), List.of(), 3);
        assertThat(table("planning.csv", request, (row, macro) -> 0.0241 / row.m()))
                .contains("planning,exp,uniform,80,10,paper,50,3,2.0E-4,-1.0,-3.72554,121,3,1.99174E-4,0.0,1.99174E-4");
        assertThat(Files.readAllLines(folder.resolve("comparison.csv")))
                .hasSize(6)
                .contains("planning,exp,uniform,80,10,50,predicted_m,1,118.0,121.0,,121.0,1.02542,true,subsample");
    }

    @Test
    void theOtherPilotsGiveTheSpreadOfThePrediction() throws IOException {
        // The five pilots predict 101, 201, 301, 401 and, with a line that rises, nothing. The paper has 118.
        Request request = Studies.request("planning-pilots", List.of("exp"), List.of(), 5);
        assertThat(table(
                        "pilots.csv",
                        request,
                        (row, macro) -> macro == 0 ? row.m() : 2e-4 * (100 * macro + 0.5) / row.m()))
                .containsExactly(
                        "kernel,sampling,m,n,noise,test_points,pilots,target,least,lower_quartile,median,upper_quartile,"
                                + "most,never,near_published",
                        "exp,uniform,80,10,paper,50,5,2.0E-4,101.0,201.0,301.0,401.0,,1,1");
    }

    @Test
    void eachProcedureIsComparedWithItsOwnPublishedValue() throws IOException {
        Request request = Studies.request("adaptive-v", List.of("exp"), List.of(100), 1);
        List<String> lines =
                table("comparison.csv", request, (row, macro) -> row.procedure() == Procedure.STATIC ? 1 : 2);
        assertThat(lines).hasSize(5);
        assertThat(lines)
                .filteredOn(line -> line.endsWith(",static"))
                .hasSize(2)
                .allMatch(line -> line.contains(",1.0,,1.0,"));
        assertThat(lines)
                .filteredOn(line -> line.endsWith(",adaptive"))
                .hasSize(2)
                .allMatch(line -> line.contains(",2.0,,2.0,"));
    }

    @Test
    void aLineThatRisesPredictsNothing() throws IOException {
        Request request = Studies.request("planning", List.of("exp"), List.of(), 1);
        assertThat(table("planning.csv", request, (row, macro) -> row.m()).get(1))
                .endsWith(",,0,,,");
    }

    @Test
    void adaptiveSamplingIsSetAgainstStatic() throws IOException {
        Request request = Studies.request("adaptive-v", List.of("exp"), List.of(5), 2);
        assertThat(table(
                        "adaptive.csv",
                        request,
                        (row, macro) -> row.procedure() == Procedure.STATIC ? 1 + 6 * macro : 10 + 8 * macro))
                .contains("adaptive-v,exp,uniform,5,10,paper,50,ipfs,2,4.0,14.0,3.5,2.0");
    }

    @Test
    void progressTellsTheTimeLeft() {
        Cell cell = new Cell(List.of(row("queue", "exp", 5, Procedure.STATIC)), 0, 0, Protocol.AUTHORS);
        List<String> notes = new ArrayList<>();
        AtomicLong clock = new AtomicLong();
        Progress progress = new Progress(List.of(cell, cell, cell), notes::add, clock::get);
        clock.set(1900_000_000_000L);
        progress.count(invent(cell, (row, macro) -> 1));
        progress.count(new CellResult(
                0,
                0,
                Protocol.AUTHORS,
                "invented",
                0,
                List.of(new Score(cell.rows().get(0), Map.of(), "why")),
                null));
        progress.count(invent(cell, (row, macro) -> 1));
        assertThat(notes)
                .containsExactly(
                        "1 of 3 cells in 0:31:40, about 1:03:20 left", "3 of 3 cells in 0:31:40; 1 fits failed");
    }
}
