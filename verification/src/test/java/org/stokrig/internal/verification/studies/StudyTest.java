package org.stokrig.internal.verification.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
    private static final Request REQUEST = Studies.request("griewank1", List.of("exp", "sqexp"), List.of(4, 6), 3);
    private static final CellRunner LOCAL = CellRunner.local(Studies.BACKEND);

    @TempDir
    private Path folder;

    private Path run(Request request, String name, Study.Folder use, CellRunner runner) {
        Study.run(request, folder.resolve(name), use, runner, note -> {});
        return folder.resolve(name).resolve(StudyFiles.TABLE);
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
    void aFolderServesOneStudyAtATime() {
        CellRunner intruder = (cells, finished) -> run(REQUEST, "busy", Study.Folder.OWN, LOCAL);
        assertThatThrownBy(() -> run(REQUEST, "busy", Study.Folder.OWN, intruder))
                .hasMessageContaining("another study is running");
    }
}
