package org.stokrig.internal.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * One experiment, as many simulators write it. With only the design and the response named, each gives the same runs.
 */
class SimulatorOutputTest {
    static final RunColumns ASKED = new RunColumns(List.of("y"), List.of(), "d");
    private static final List<Run> RUNS =
            IntStream.range(0, 24).mapToObj(Run::new).toList();

    /** Two designs, four points and three replications. */
    private record Run(int id) {
        /** The pattern with this run's values in place of the letters after a dollar sign. */
        String in(String pattern) {
            Random random = new Random(id * 7919L);
            return pattern.replace("$d", id < 12 ? "a" : "b")
                    .replace("$x", Double.toString(0.5 + id / 3 % 4))
                    .replace("$r", Integer.toString(id % 3))
                    .replace("$p", Integer.toString(id / 3))
                    .replace("$i", Integer.toString(id))
                    .replace("$y", Double.toString(id / 3 + random.nextInt(1024) / 1024.0))
                    .replace("$w", Double.toString(random.nextDouble()))
                    .replace("$n", Integer.toString(random.nextInt(5)))
                    .replace("$h", Long.toHexString(random.nextLong()));
        }
    }

    private static String each(String pattern) {
        return RUNS.stream().map(run -> run.in(pattern)).collect(Collectors.joining());
    }

    private static String steps(int first, int last, Function<Integer, String> rows) {
        return IntStream.rangeClosed(first, last).mapToObj(rows::apply).collect(Collectors.joining());
    }

    private static String series(String pattern, int first, int last) {
        return steps(first, last, t -> pattern.replace("$t", t.toString()).replace("$y", t == last ? "$y" : t + ".25"));
    }

    static Stream<String> layouts() {
        return Stream.of(
                // Other outputs, before the response or after it, whole or not.
                "d,x,y,wait\n" + each("$d,$x,$y,$w\n"),
                "rep,d,served,wait,y,x\n" + each("$r,$d,$n,$w,$y,$x\n"),
                "ScenarioID,RepNum,d,x,y,wip\n" + each("$p,$r,$d,$x,$y,$n\n"),
                "Iteration,Replication,d,x,y\n" + each("$p,$r,$d,$x,$y\n"),
                "d,x,y,y_ci95,converged\n" + each("$d,$x,$y,$w,true\n").replaceFirst("true", "false"),
                "timestamp,d,x,y\n" + each("17000000$i.5,$d,$x,$y\n"),
                "uuid,began,at,d,x,y\n" + each("$h,2026-01-0$r 10:11,10:1$r:1$p,$d,$x,$y\n"),
                "name,d,x,y\n" + each("case $p,$d,$x,$y\n"),
                "d,x,y,lost\n" + each("$d,$x,$y,$n\n"),
                "rep,d,arrivals,y,x\n" + each("$r,$d,$x$r,$y,$x\n"),
                "Nummer,d,x,RngRun,mySeed,y\n" + each("$i,$d,$x,$r,$w,$y\n"),
                // Time series: in turn, in parallel, by replication, with no number, and with agents.
                "run,tick,d,x,y,stock\n" + each(series("$i,$t,$d,$x,$y,$t\n", 1, 3)),
                "[run number],d,x,[step],y\n" + steps(0, 3, t -> each("$i,$d,$x," + t + (t == 3 ? ",$y\n" : ",NA\n"))),
                "run,time,d,x,y\n" + each(series("$i,$t.0,$d,$x,$y\n", 0, 6)),
                "step,y,ensemble,d,x\n" + each(series("$t,$y,$r,$d,$x\n", 0, 2)),
                "Simulation,Time (yr),d,x,y\n" + each(series("S$i,$t,$d,$x,$y\n", 2020, 2022)),
                "d,x,step,y\n" + each(series("$d,$x,$t,$y\n", 0, 2)),
                "RunId,Step,d,x,y,AgentID,v\n" + each(series("$i,$t,$d,$x,$y,1,3\n$i,$t,$d,$x,$y,2,4\n", 0, 2)),
                "run,d,x,y,machine,busy\n" + each("$i,$d,$x,$y,1,0.5\n$i,$d,$x,$y,2,0.7\n"),
                // Rows of means between the runs.
                "rep,d,x,y\n" + each("$r,$d,$x,$y\n").replaceAll("(?m)^2,.*\n", "$0Mean,,,1\n") + "\n",
                // A row for each value.
                "d,x,rep,variable,value\n" + each("$d,$x,$r,wait,$w\n") + each("$d,$x,$r,y,$y\n"),
                ",d,x,metric,value\n" + each("$i,$d,$x,y,$y\n$i,$d,$x,wait,$w\n"),
                "run,type,module,name,attrname,attrvalue,value\n"
                        + each(
                                "G-$i,runattr,,,repetition,$r,\nG-$i,itervar,,,x,$xs,\nG-$i,itervar,,,d,\"\"\"$d\"\"\",\n")
                        + each("G-$i,scalar,N.q,y,,,$y\nG-$i,attr,N.q,y,unit,s,\nG-$i,scalar,N.q,z,,,$w\n"),
                // A column for each run.
                "Results\n\nd" + each(";$d") + "\nx" + each(";$x") + "\ny" + each(";$y") + "\n",
                "[run number]" + each(",$i,$i,$i") + "\nd" + each(",$d,,") + "\nx" + each(",$x,,") + "\n[reporter]"
                        + each(",[step],y,z") + "\n[max]" + each(",9,9,9") + "\n[total steps]" + each(",1,1,1")
                        + "\n\n[all run data]" + each(",[step],y,z") + "\n" + each(",0,0,0") + "\n" + each(",1,$y,$w")
                        + "\n,2" + "\n",
                "\"d,x,y\"\n" + each("\"$d,$x,$y\"\n"));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void aLayoutGivesTheSameRuns(String text) {
        RunTable table = Tables.read(text, ASKED);
        assertThat(table.columns().covariates()).containsExactly("x");
        assertThat(Tables.points(table)).isEqualTo(Tables.points(Tables.read("d,x,y\n" + each("$d,$x,$y\n"), ASKED)));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void soItDoesWithTheCovariateNamed(String text) {
        assertThat(Tables.points(Tables.read(text, ASKED.withCovariates(List.of("x")))))
                .isEqualTo(Tables.points(Tables.read("d,x,y\n" + each("$d,$x,$y\n"), ASKED)));
    }

    static Stream<String> twoCovariates() {
        return Stream.of(
                "d,x,z,y\n" + each("$d,$x,$r,$y\n"),
                "d,x,y,z\n" + each("$d,$x,$y,$r\n"),
                "d,x,z,y\n" + each("$d,$w,$n,$y\n"),
                "d,x,y,z\n" + each("$d,$w,$y,$y1\n"),
                "run,d,x,z,y\n"
                        + RUNS.stream()
                                .map(run -> run.in(run.id() % 12 + ",$d,$x,$w,$y\n"))
                                .collect(Collectors.joining()),
                "d,x,x_sd,y\n" + each("$d,$w,$y1,$y\n"),
                "run,d,x,time,y\n" + each("$i,$d,$x,$r,$y\n"),
                "rep,d,x,step,y\n" + each("0,$d,$x,1$r,$y\n1,$d,$x,1$r,$w\n"),
                "rep,d,x,z,y\n" + each("0,$d,$x,$w,$y\n1,$d,$x,$w,$y1\n"));
    }

    @ParameterizedTest
    @MethodSource("twoCovariates")
    void anInputIsNotTakenForAnOutputOrAClock(String text) {
        RunTable table = Tables.read(text, ASKED);
        assertThat(table.columns().covariates()).hasSize(2);
        assertThat(table.designs().get("a").runs()).isEqualTo((text.lines().count() - 1) / 2);
    }

    @Test
    void aColumnThatMayBeAnOutputIsWarnedOf() {
        assertThat(Tables.notes(Tables.read("d,x,wait,y\n" + each("$d,$x,$w,$y\n"), ASKED)
                        .notes()))
                .contains("though it differs from run to run like an output: wait");
    }

    @Test
    void rowsOfOneReplicationThatDifferAreWarnedOf() {
        assertThat(Tables.notes(Tables.read("rep,d,x,y\n" + each("$r,$d,$x,$y\n$r,$d,$x,$w\n"), ASKED)
                        .notes()))
                .contains("differ in their response");
    }

    @Test
    void anotherSpellingOfItsDesignDoesNotSplitARun() {
        String text =
                "run,tick,d,x,y\n" + each(series("$i,$t,$d,$x,$y\n", 0, 3)).replaceFirst("a", "A.");
        assertThat(Tables.read(text, ASKED).designs().get("a").runs()).isEqualTo(12);
    }

    @Test
    void anOutputThatIsATimeIsNoClock() {
        RunTable table = Tables.read("d,x,y,time\n" + each("$d,$x,$y,$w\n"), ASKED.withCovariates(List.of("x")));
        assertThat(table.designs().get("a").runs()).isEqualTo(12);
    }

    @Test
    void numbersOfRunsMayStartAgain() {
        String once = each(series("$i,$d,$x,$t,$y\n", 0, 2));
        RunTable table = Tables.read("[run number],d,x,[step],y\n" + once + once.replace("\n", "1\n"), ASKED);
        assertThat(table.designs().get("a").runs()).isEqualTo(24);
    }

    @Test
    void runsThatAreMixedBeyondTheLimitAreRefused() {
        String text =
                "RunId,Step,d,x,y\n" + steps(0, 1, t -> steps(0, 30_000, i -> i + "," + t + ",a," + i % 9 + ",1.5\n"));
        assertThatThrownBy(() -> Tables.read(text, ASKED)).hasMessageContaining("sort the rows by run");
    }

    @Test
    void aScalarOfSeveralModulesNeedsItsModule() {
        String text = "run,type,module,name,attrname,attrvalue,value\n"
                + each("G-$i,itervar,,,x,$x,\nG-$i,scalar,N.a,y,,,$y\nG-$i,scalar,N.b,y,,,$w\n");
        assertThatThrownBy(() -> Tables.read(text, new RunColumns(List.of("y"), List.of(), null)))
                .hasMessageContaining("'N.b.y'");
        assertThat(Tables.read(text, new RunColumns(List.of("N.b.y"), List.of(), null))
                        .mostPoints())
                .isEqualTo(4);
    }

    @Test
    void differentOutputsAreNoRepeats() {
        List<String> said = new ArrayList<>();
        for (String row : List.of("$x,100$y,0.9$n\n", "$x,$y,$p.$n\n")) {
            RunColumns both = new RunColumns(List.of("cost", "fill"), List.of("x"), null);
            said.add(Tables.notes(Tables.read("x,cost,fill\n" + each(row), both).notes()));
        }
        assertThat(said.get(0)).contains("differ in level");
        assertThat(said.get(1)).doesNotContain("differ in level");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "00:04:03 | 243",
                "26:00:00 | 93600",
                "4:03.5 | 243.5",
                "1 days 00:00:01.25 | 86401.25",
                "1.00:00:02 | 86402",
                "True | 1"
            })
    void durationsAndFlagsAreNumbers(String cell, double value) {
        assertThat(Tables.read("d;x;y\na;1;" + cell, ASKED).designs().get("a").mean(0))
                .isEqualTo(value);
    }

    @Test
    void hoursAndMinutesMayBeMinutesAndSeconds() {
        assertThatThrownBy(() -> Tables.read("d;x;y\na;1;04:03", ASKED)).hasMessageContaining("h:mm:ss");
    }
}
