package org.stokrig.internal.verification.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stokrig.internal.failure.LackOfMemoryException;
import org.stokrig.internal.results.Protocol;
import org.stokrig.internal.results.SavedCell;
import org.stokrig.internal.results.StudyResults;
import org.stokrig.internal.results.StudyResults.RowResult;
import org.stokrig.linalg.Backend;

class LackOfMemoryTest {
    private static final Request REQUEST = Studies.request("griewank1", List.of("sqexp", "exp"), List.of(4, 6), 2);

    @TempDir
    private Path folder;

    /** A backend whose first factorisations throw. */
    private static Backend failing(int times, Throwable thrown) {
        AtomicInteger left = new AtomicInteger(times);
        return (Backend) Proxy.newProxyInstance(
                Backend.class.getClassLoader(), new Class<?>[] {Backend.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("newCholesky") && left.getAndDecrement() > 0) {
                        throw thrown;
                    }
                    return method.getName().equals("withThreads")
                            ? proxy
                            : method.invoke(Studies.BACKEND.withThreads(1), arguments);
                });
    }

    private List<RowResult> run(String name, Backend backend) {
        return Study.run(REQUEST, folder.resolve(name), Study.Folder.OWN, CellRunner.local(backend), note -> {})
                .rows();
    }

    @Test
    void aCellThatWasShortOfMemoryIsTriedAgain() {
        List<RowResult> expected = run("ample", failing(0, new AssertionError()));
        assertThat(expected).hasSize(4).allMatch(row -> row.macros() == 2);
        assertThat(run("refused", failing(2, new LackOfMemoryException("no room"))))
                .isEqualTo(expected);
        assertThat(run("exhausted", failing(2, new OutOfMemoryError("Java heap space"))))
                .isEqualTo(expected);
    }

    @Test
    void aCellThatNeverFitsStopsTheStudyAndIsNotKeptAsFailed() {
        assertThatThrownBy(() -> run("study", failing(Integer.MAX_VALUE, new LackOfMemoryException("no room"))))
                .isInstanceOf(LackOfMemoryException.class)
                .hasMessageContainingAll("griewank1", "no room", "the same command");
        assertThat(folder.resolve("study").resolve(StudyResults.ROWS)).doesNotExist();
        assertThat(run("study", Studies.BACKEND)).isEqualTo(run("fresh", Studies.BACKEND));
    }

    @Test
    void aRefusalThatTheFirstReleaseSavedAsAFailureIsComputedAgain() throws IOException {
        List<RowResult> expected = run("study", Studies.BACKEND);
        Path file;
        try (Stream<Path> cells = Files.list(folder.resolve("study/cells"))) {
            file = cells.filter(cell -> cell.toString().endsWith("-0.json"))
                    .findFirst()
                    .orElseThrow();
        }
        SavedCell saved = SavedCell.FORMAT.read(file);
        String refusal =
                "a dense model of 6 points on ejml needs 1 MB, but Java has 0 MB left; raise its limit with -Xmx";
        List<SavedCell.RowScore> scores = List.of(
                new SavedCell.RowScore(saved.scores().get(0).row(), Optional.empty(), Optional.of(refusal)),
                saved.scores().get(1));
        SavedCell.FORMAT.write(
                new SavedCell(0, 0, Optional.of(Protocol.AUTHORS), "ejml", 1, Optional.empty(), scores), file);
        assertThat(run("study", Studies.BACKEND)).isEqualTo(expected);
        assertThat(run("study", failing(Integer.MAX_VALUE, new AssertionError("nothing is left to compute"))))
                .isEqualTo(expected);
    }

    @Test
    void aBugStopsTheStudyAndIsNotKeptAsFailed() {
        IllegalArgumentException bug = new IllegalArgumentException("an index is wrong");
        assertThatThrownBy(() -> run("study", failing(Integer.MAX_VALUE, bug))).isSameAs(bug);
    }
}
