package org.stokrig.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stokrig.internal.results.Protocol;
import org.stokrig.internal.results.StudyResults.RowResult;
import org.stokrig.internal.verification.problems.Sampling;
import org.stokrig.internal.verification.studies.Cell;
import org.stokrig.internal.verification.studies.CellRunner;
import org.stokrig.internal.verification.studies.Request;
import org.stokrig.internal.verification.studies.Row;
import org.stokrig.internal.verification.studies.Study;
import org.stokrig.linalg.Backends;

class SparkRunnerTest {
    private static final Request REQUEST = new Request(
            List.of("griewank1"),
            List.of("exp"),
            List.of(Sampling.UNIFORM),
            List.of(4),
            List.of(),
            2,
            50,
            "paper",
            0,
            Protocol.BEST,
            false);

    @TempDir
    private Path folder;

    @Test
    void aCellThatRanOutOfMemoryOnAnExecutorIsTriedAgain() {
        List<String> notes = new ArrayList<>();
        try (CellRunner spark = new SparkCluster().runner("local[2]", "ejml", note -> {})) {
            CellRunner crowded = (cells, finished) ->
                    spark.run(cells.size() > 1 ? List.of(tooLarge(cells.get(0)), cells.get(1)) : cells, finished);
            assertThat(run("spark", crowded, notes))
                    .isEqualTo(run("local", CellRunner.local(Backends.named("ejml")), new ArrayList<>()));
        }
        assertThat(notes).contains("short of memory, so trying again one at a time, with 1 cell left");
    }

    private List<RowResult> run(String name, CellRunner runner, List<String> notes) {
        return Study.run(REQUEST, folder.resolve(name), Study.Folder.OWN, runner, notes::add)
                .rows();
    }

    /** No JVM has room for an array of this many test points. */
    private static Cell tooLarge(Cell cell) {
        Row row = cell.rows().get(0);
        Row large = new Row(
                row.problem(),
                row.kernel(),
                row.sampling(),
                row.m(),
                row.n(),
                row.procedure(),
                row.noise(),
                Integer.MAX_VALUE);
        return new Cell(List.of(large), cell.macro(), cell.seed(), cell.protocol());
    }
}
