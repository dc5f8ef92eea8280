package org.stokrig.internal.verification.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stokrig.internal.results.ResultProvenance;
import org.stokrig.internal.results.SavedCell;
import org.stokrig.internal.results.StudyResults;

class StudyTest {
    private static final Request REQUEST = Studies.request("griewank1", List.of("exp", "sqexp"), List.of(4, 6), 3);
    private static final CellRunner LOCAL = CellRunner.local(Studies.BACKEND);

    @TempDir
    private Path folder;

    private Path run(Request request, String name, Study.Folder use, CellRunner runner) {
        Study.run(request, folder.resolve(name), use, runner, note -> {});
        return folder.resolve(name).resolve(StudyResults.ROWS);
    }

    @Test
    void theTableIsTheSameHoweverItsCellsCameAbout() {
        Path whole = run(REQUEST, "whole", Study.Folder.OWN, LOCAL);

        CellRunner dying = (cells, finished) -> {
            LOCAL.run(cells.subList(0, 2), finished);
            throw new IllegalStateException("stopped");
        };
        assertThatThrownBy(() -> run(REQUEST, "resumed", Study.Folder.OWN, dying))
                .hasMessage("stopped");
        CellRunner backwardsAndTwice = (cells, finished) -> {
            assertThat(cells).hasSize(4);
            List<Cell> reversed = new ArrayList<>(cells);
            Collections.reverse(reversed);
            reversed.add(cells.get(0));
            CellRunner.local(Studies.BACKEND.withThreads(1)).run(reversed, finished);
        };
        assertThat(run(REQUEST, "resumed", Study.Folder.OWN, backwardsAndTwice)).hasSameBinaryContentAs(whole);

        run(Studies.request("griewank1", List.of("exp"), List.of(6), 2), "added", Study.Folder.OWN, LOCAL);
        assertThat(run(REQUEST, "added", Study.Folder.SHARED, LOCAL)).hasSameBinaryContentAs(whole);
    }

    @Test
    void theProvenanceIsRecordedButDecidesNothing() throws IOException {
        Path table = run(REQUEST, "here", Study.Folder.OWN, LOCAL);
        ResultProvenance here =
                StudyResults.read(folder.resolve("here")).run().provenance().orElseThrow();
        assertThat(here.backend()).isEqualTo("ejml");
        assertThat(Files.readString(folder.resolve("here/cells/settings.json")))
                .doesNotContain("provenance", here.jvm());

        ResultProvenance other =
                new ResultProvenance("0.0.1", "0123abc", "Another VM 99", "ejml", "2001-02-03T04:05:06Z");
        CellRunner elsewhere = (cells, finished) -> LOCAL.run(cells, outcome -> {
            CellResult cell = (CellResult) outcome;
            assertThat(cell.provenance().jvm()).isEqualTo(here.jvm());
            finished.accept(new CellResult(
                    cell.macro(), cell.seed(), cell.protocol(), cell.backend(), cell.seconds(), cell.scores(), other));
        });
        assertThat(run(REQUEST, "there", Study.Folder.OWN, elsewhere)).hasSameBinaryContentAs(table);
        try (Stream<Path> files = Files.list(folder.resolve("there/cells"))) {
            assertThat(files.filter(file -> file.getFileName().toString().startsWith("griewank1"))
                            .map(file -> SavedCell.FORMAT.read(file).provenance()))
                    .hasSize(6)
                    .containsOnly(Optional.of(other));
        }
        CellRunner idle = (cells, finished) -> assertThat(cells).isEmpty();
        assertThat(run(REQUEST, "there", Study.Folder.OWN, idle)).hasSameBinaryContentAs(table);
    }

    @Test
    void aFolderServesOneStudyAtATime() {
        CellRunner intruder = (cells, finished) -> run(REQUEST, "busy", Study.Folder.OWN, LOCAL);
        assertThatThrownBy(() -> run(REQUEST, "busy", Study.Folder.OWN, intruder))
                .hasMessageContaining("another study is running");
    }
}
