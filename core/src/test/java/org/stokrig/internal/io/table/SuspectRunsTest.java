package org.stokrig.internal.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.numeric.Moments;

/** What the reader sees in runs that their means and variances hide: slips, copies, codes, losses and shared luck. */
class SuspectRunsTest {
    private final Random random = new Random(1);

    private static List<String> rows(int count, IntFunction<String> row) {
        return new ArrayList<>(IntStream.range(0, count).mapToObj(row).toList());
    }

    private static RunTable read(String header, List<String> rows) {
        return Tables.read(header + "\n" + String.join("\n", rows));
    }

    /** Four runs at each of 20 points, between about 100 and 300. */
    private List<String> ordinary(String design) {
        return rows(80, i -> design + "," + i / 4 + "," + (100 + 10 * (i / 4) + random.nextGaussian()));
    }

    @ParameterizedTest
    @CsvSource({"lean, laen", "lean, leann", "baseline, baselnie", "s10, s1O", "plan12, plan21"})
    void aSlipInADesignIsRefusedUnlessItAddsToAModel(String usual, String slip) {
        List<String> rows = ordinary(usual);
        rows.add(3, slip + ",1,100");
        assertThatThrownBy(() -> read("design,x,y", rows)).hasMessageContainingAll("line 5", slip, usual);
        byte[] bytes = ("design,x,y\n" + String.join("\n", rows)).getBytes(StandardCharsets.UTF_8);
        assertThat(RunTable.readMore(
                                List.of(TableInput.of(new ByteArrayInputStream(bytes), "more", TableFormat.DETECT)),
                                Tables.USUAL,
                                Map.of(),
                                null)
                        .designs())
                .containsOnlyKeys(usual, slip);
    }

    @Test
    void numberedDesignsMayDifferInTheirNumberOfRuns() {
        List<String> rows = ordinary("plan1");
        rows.addAll(List.of("plan2,1,100", "plan2,9,190", "other,1,100"));
        RunTable table = read("design,x,y", rows);
        assertThat(table.designs()).containsOnlyKeys("plan1", "plan2", "other");
        assertThat(Tables.notes(table.notes()))
                .contains("'other' has only the run on line 84")
                .doesNotContain("plan2");
    }

    @ParameterizedTest
    @CsvSource({"1e6, far beyond", "-5e3, far beyond", "15.5, far beyond", "-1, exactly -1", "9999, exactly 9999"})
    void aWildRunOrACodeIsNamed(String response, String said) {
        List<String> rows = ordinary("a");
        rows.set(21, "a,5," + response);
        assertThat(Tables.notes(read("design,x,y", rows).notes()))
                .contains("line 23", said)
                .hasLineCount(1);
    }

    @Test
    void aValueThatRecursFarFromAllOthersIsACode() {
        List<String> rows = ordinary("a");
        rows.addAll(List.of("a,3,0", "a,7,0.0"));
        assertThat(Tables.notes(read("design,x,y", rows).notes())).contains("2 runs", "--missing 0");
    }

    @Test
    void aBoundThatRunsReachIsNoCode() {
        List<String> rows = rows(200, i -> "a," + i / 10 + "," + Math.max(0, random.nextGaussian()));
        assertThat(Tables.notes(read("design,x,y", rows).notes())).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"inf", "Infinity", "CRASH", "-1.00"})
    void namedCodesAreFailedRuns(String cell) {
        RunColumns columns =
                new RunColumns(List.of("y"), List.of("x"), null).withMissing(List.of("inf", "crash", "-1"));
        assertThat(Tables.points(Tables.read("x,y\n1,2\n1," + cell, columns))).containsExactly("default [1.0] 2.0×1");
    }

    @Test
    void aLogThatWasPastedTwiceCountsOnce() {
        List<String> rows = rows(40, i -> "a," + i / 4 + "," + i % 4 + "," + random.nextGaussian());
        List<String> once = Tables.points(read("design,x,rep,y", rows));
        rows.addAll(List.copyOf(rows));
        assertThat(Tables.points(read("design,x,rep,y", rows))).isEqualTo(once);
    }

    @ParameterizedTest
    @ValueSource(strings = {"seed", "rep", "run"})
    void countsThatTieByChanceAreNoCopies(String name) {
        List<String> rows = rows(200, i -> "a," + i / 20 + ",7," + random.nextInt(2));
        assertThat(read("design,x," + name + ",y", rows).designs().get("a").runs())
                .isEqualTo(200);
    }

    @Test
    void copiesWithNoSeedAreWarnedOf() {
        assertThat(Tables.notes(read("design,x,y", rows(20, i -> "a," + i / 4 + "," + Math.sin(i / 4)))
                        .notes()))
                .contains("exact copies");
    }

    @Test
    void onlyPointsThatLostEveryRunAreLost() {
        RunTable table = Tables.read("design,x,y\na,1,NA\na,1,5\na,2,NA\na,2.0,\nb,3,NA\na,oops,NA\n");
        assertThat(table.lostPoints().get("a")).containsExactly(new LostPoint(List.of(2.0), 2));
        assertThat(table.lostPoints().get("b")).containsExactly(new LostPoint(List.of(3.0), 1));
        assertThat(table.designs()).containsOnlyKeys("a");
    }

    @ParameterizedTest
    @CsvSource({"replication, 30", "seed, 30", "note, 30", "replication, 3000"})
    void luckThatReplicationsShareIsMeasured(String name, int points) {
        double[] luck = random.doubles(8).map(u -> 4 * u).toArray();
        List<String> rows = rows(
                8 * points,
                i -> "a," + i / 8 + "," + i % 8 + "," + (i / 8 + luck[i % 8] + 0.1 * random.nextGaussian()));
        if (!name.equals("note")) {
            Collections.shuffle(rows, random);
        }
        SharedError error = read("design,x," + name + ",y", rows).sharedErrors().get("a");
        assertThat(error.replications()).isEqualTo(8);
        // The estimate of the variance v of the effects has the standard error 2·√(v/7)·0.1/√points.
        double variance = Moments.variance(luck);
        assertThat(8 * error.variance()).isCloseTo(variance, within(4 * 0.2 * Math.sqrt(variance / 7 / 30)));
    }

    @Test
    void runsInColumnsShareLuckByColumn() {
        List<String> rows =
                rows(20, i -> i + "," + (i + random.nextDouble()) + "," + (i + 3 + random.nextDouble()) + "," + i);
        RunColumns columns = new RunColumns(List.of("r1", "r2", "r3"), List.of("x"), null);
        assertThat(Tables.read("x,r1,r2,r3\n" + String.join("\n", rows), columns)
                        .sharedErrors())
                .hasSize(1);
    }

    @Test
    void aTableSortedByItsResponseSharesNoLuck() {
        List<String> rows = rows(120, i -> "a," + i / 6 + "," + (i % 6 + random.nextDouble()));
        assertThat(read("design,x,y", rows).sharedErrors()).isEmpty();
    }

    /** At a rate of 1 in 2000, more than 8 of 4000 has a chance of 0.0002. */
    @Test
    void independentRunsRarelySeemToShareLuck() {
        List<String> rows = rows(
                4000 * 40,
                i -> "d" + i / 40 + "," + i / 4 % 10 + "," + (1 + i / 4 % 10) * Math.exp(random.nextGaussian()));
        assertThat(read("design,x,y", rows).sharedErrors()).hasSizeLessThanOrEqualTo(8);
    }
}
