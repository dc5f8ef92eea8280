package org.stokrig.internal.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.reports.chart.Point;
import org.stokrig.internal.results.Machine;
import org.stokrig.internal.results.Protocol;
import org.stokrig.internal.results.StudyResults;
import org.stokrig.internal.storage.Json;

class StudyTest {
    private static final String UNUSED_COLUMNS = ",".repeat(15);
    private static final String ROWS = "problem,kernel,sampling,m,n,procedure,noise,test_points,macros,failed,backend"
            + Stream.of("max_imse", "ipfs", "true_max_imse", "true_ipfs", "model_max_imse", "model_ipfs", "coverage")
                    .map(name -> "," + name + "," + name + "_se," + name + "_median")
                    .collect(Collectors.joining())
            + "\ndejong1,exp,uniform,50,10,static,paper,500,4,1,simd,0.5,0.125,,0.25,," + UNUSED_COLUMNS
            + "\ndejong1,exp,uniform,100,10,static,paper,500,5,0,simd,0.25,0.0625,,0,0," + UNUSED_COLUMNS + "\n";

    @TempDir
    private Path folder;

    @Test
    void thePublishedCurveIsDrawnOnlyUnderThePapersSettings() throws IOException {
        Chart imse = figures(ROWS).get(0);
        assertThat(BenchTest.points(imse, "exp")).contains(Point.between(100, 0.25, 0.1875, 0.3125));
        assertThat(BenchTest.points(imse, "")).hasSize(8).endsWith(Point.of(100, 0.183));
        assertThat(BenchTest.points(figures(ROWS).get(1), "exp")).containsExactly(Point.of(50, 0.25));
        for (String other : List.of(ROWS.replace("paper", "smooth"), ROWS.replace(",10,static", ",7,static"))) {
            assertThat(BenchTest.points(figures(other).get(0), "")).isEmpty();
        }
    }

    @Test
    void whatAStudyLacksIsSaid() throws IOException {
        assertThat(Samples.report(folder, study("a", ROWS), study("b", ROWS.replace("0.25,0.0625", "0.3,"))))
                .contains(
                        "without griewank1, dejong3",
                        "as a fit failed: 1 macro replication",
                        "comparison.csv is missing",
                        "m = 100: maximal IMSE | 0.250 ± 0.063 (paper noise) | 0.300 (paper noise) |");
    }

    @Test
    void theReportOpensWithTheCountsThatAgree() throws IOException {
        Path study = study("counted", ROWS);
        // As the first release wrote it, without the column procedure.
        Files.writeString(study.resolve(StudyResults.COMPARISON), """
                problem,kernel,sampling,m,n,test_points,measure,macros,published,ours,ours_se,ours_median,ratio,agrees
                dejong1,exp,uniform,65,10,500,ipfs,5,1,1.1,0.1,1,1.1,true
                dejong1,exp,uniform,100,10,500,ipfs,5,1,1.5,0.2,1,1.5,true
                dejong1,exp,uniform,100,10,500,max_imse,5,1,2,0.1,2,2,false
                planning,exp,uniform,80,10,500,mean,4,1,1,0.1,1,1,true
                """);
        assertThat(Samples.report(folder, study))
                .containsSubsequence(
                        "Agrees with 2 of 3 plotted points and 1 of 1 planning value",
                        "| dejong1 | 3 | 2 | 1 | 5 |",
                        "| planning | 1 | 1 | 1 | 4 |",
                        "The protocol is best",
                        "| max_imse | 2.00 at m = 100 |".replace("_", "\\_"));
    }

    @Test
    void noTableMixesTheProtocols() throws IOException {
        assertThat(Samples.report(folder, study("a", ROWS), study("b", ROWS, Optional.of(Protocol.AUTHORS))))
                .contains("different protocols are not compared")
                .doesNotContain("(paper noise)");
    }

    @Test
    void aDamagedOrUnfinishedStudyIsRefusedWithItsCause() throws IOException {
        refuses(study("cut", ROWS.substring(0, ROWS.length() - 20)), "study.csv: not valid CSV");
        refuses(study("typo", ROWS.replace("0.125", "x")), "study.csv, line 2: max_imse_se is not a number");
        refuses(study("column", ROWS.replace("kernel", "k")), "study.csv: there is no column kernel");
        refuses(study("empty", ""), "study.csv: missing or empty");
        Json.write(Json.object(), folder.resolve("begun/cells/settings.json"));
        refuses(folder.resolve("begun"), "run its command again");
    }

    private static void refuses(Path study, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Report.of(List.of(study), Aim.OWN))
                .withMessageContaining(cause);
    }

    private List<Chart> figures(String rows) throws IOException {
        return new StudyCharts()
                .figures(StudyResults.read(study("figures", rows)).rows());
    }

    private Path study(String name, String rows) throws IOException {
        return study(name, rows, Optional.empty());
    }

    private Path study(String name, String rows, Optional<Protocol> protocol) throws IOException {
        Path study = folder.resolve(name);
        StudyResults.FORMAT.write(
                new StudyResults.Run(
                        0, protocol, List.of("stokrig study dejong1"), Machine.current(), Optional.empty(), Map.of()),
                study.resolve(StudyResults.FILE_NAME));
        Files.writeString(study.resolve(StudyResults.ROWS), rows);
        return study;
    }
}
