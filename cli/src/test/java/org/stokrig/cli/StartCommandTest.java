package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartCommandTest {
    private static Run start(String options) {
        return Run.of((Object[]) ("start " + options).split(" "));
    }

    @Test
    void everyDesignIsRunAtEveryPointWithTheSameSeeds() {
        List<String> lines = start("--designs=a,b --law=load=uniform:0:1 --law=servers=integer:1:4 --m=4 --n=5")
                .succeeds()
                .out()
                .lines()
                .toList();
        assertThat(lines.get(0)).isEqualTo("design,load,servers,replications,seed");
        assertThat(lines).hasSize(9);
        for (int i = 1; i < lines.size(); i += 2) {
            assertThat(lines.get(i)).matches("a,0\\.(125|375|625|875),[1-4],5,\\d+");
            assertThat(lines.get(i + 1)).isEqualTo("b" + lines.get(i).substring(1));
        }
    }

    /** By chance alone, about m²n/2³¹ = 19 pairs of these points would share seeds. */
    @Test
    void noTwoPointsShareASeed() {
        double[] seeds = Arrays.stream(start("--designs=a --law=x=uniform:0:1 --m=2000 --n=10000")
                        .succeeds()
                        .column("seed"))
                .sorted()
                .toArray();
        assertThat(seeds).hasSize(2000);
        assertThat(IntStream.range(1, seeds.length)).allMatch(i -> seeds[i] - seeds[i - 1] >= 10_000);
    }

    @Test
    void aLawWithFewPointsRepeatsThem() {
        Run run = start("--designs=a --law=x=integer:1:3 --m=6 --n=2").succeeds();
        assertThat(run.column("replications")).containsExactly(4, 4, 4);
        assertThat(run.err()).contains("only 3 of the 6 points");
    }

    @Test
    void aSampleStandsForTheLaw() {
        Run run = Run.with(
                        "u;v\n1;9\n2;8\n3;7\n",
                        Map.of(),
                        "start",
                        "--designs=a",
                        "--over=-",
                        "--covariates=u,v",
                        "--m=1")
                .succeeds();
        assertThat(run.out()).contains("\na,2,8,3,");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--designs=a | give --law",
                "--designs=a --law=uniform:0:1 | name the covariate",
                "--designs=a,A --law=x=uniform:0:1 | design 'A' is given twice",
                "--designs=a,,b --law=x=uniform:0:1 | has no name",
                "--designs=a --law=x=uniform:0:1 --law=x=uniform:0:2 | covariate 'x' is given twice",
                "--designs=a --law=Seed=uniform:0:1 | cannot be named",
                "--designs=a --law=x=uniform:0:1 --m=0 | at least 1",
                "--designs=a --law=x=uniform:0:1 --m=5000 --n=1000000 | its own seed"
            })
    void aWrongRequestIsRefused(String options, String cause) {
        start(options).isRefused(cause);
    }
}
