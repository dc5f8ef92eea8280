package org.stokrig.internal.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stokrig.io.RunFile;
import org.stokrig.model.Observations;

/** Runs that a model holds are known again, and new ones are not taken for them. */
class HeldRunsTest {
    private final Random random = new Random(1);

    @TempDir
    Path folder;

    private static List<String> batch(DoubleSupplier response) {
        return IntStream.range(0, 40)
                .mapToObj(i -> "a," + i / 4 + "," + response.getAsDouble())
                .toList();
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private Path file(List<String> rows) throws IOException {
        return Files.write(folder.resolve("runs.csv"), join(List.of("design,x,y"), rows));
    }

    private RunTable read(List<String> rows) throws IOException {
        return RunTable.read(List.of(TableInput.of(file(rows), TableFormat.DETECT)), Tables.USUAL);
    }

    private RunTable more(
            List<String> rows, RunColumns columns, Map<String, Observations> held, RunTable.@Nullable Held policy)
            throws IOException {
        return RunTable.readMore(List.of(TableInput.of(file(rows), TableFormat.DETECT)), columns, held, policy);
    }

    @Test
    void aModelWithNoDigestKnowsItsRunsInAnyOrder() throws IOException {
        List<String> first = new ArrayList<>(batch(random::nextGaussian));
        List<String> second = batch(random::nextGaussian);
        Map<String, Observations> held = RunFile.response("y").design("design").read(file(first), note -> {});
        Collections.shuffle(first, random);
        List<String> log = join(first, second);
        assertThatThrownBy(() -> more(log, Tables.USUAL, held, null)).hasMessageContaining("--held skip");
        assertThat(Tables.points(more(log, Tables.USUAL, held, RunTable.Held.SKIP)))
                .isEqualTo(Tables.points(read(second)));
        assertThat(more(log, Tables.USUAL, held, RunTable.Held.ADD)
                        .designs()
                        .get("a")
                        .runs())
                .isEqualTo(80);
    }

    @Test
    void aLaterBatchIsKnownByItsDigest() throws IOException {
        List<String> first = batch(random::nextGaussian);
        List<String> second = batch(random::nextGaussian);
        List<String> third = batch(random::nextGaussian);
        RunTable fitted = read(first);
        RunColumns updated = RunColumns.fromJson(
                more(second, fitted.columns(), fitted.designs(), null).columns().toJson());
        Map<String, Observations> held = read(join(first, second)).designs();
        assertThatThrownBy(() -> more(second, updated, held, null)).hasMessageContaining("--held skip");
        assertThat(Tables.points(more(join(second, third), updated, held, RunTable.Held.SKIP)))
                .isEqualTo(Tables.points(read(third)));
    }

    @Test
    void newRunsOfZerosAndOnesAreNew() throws IOException {
        for (double chance : new double[] {0, 0.1, 0.5}) {
            DoubleSupplier coin = () -> random.nextDouble() < chance ? 1 : 0;
            for (int trial = 0; trial < 100; trial++) {
                RunTable fitted = read(batch(coin));
                assertThat(more(batch(coin), fitted.columns(), fitted.designs(), null)
                                .designs()
                                .get("a")
                                .runs())
                        .isEqualTo(40);
            }
        }
    }
}
