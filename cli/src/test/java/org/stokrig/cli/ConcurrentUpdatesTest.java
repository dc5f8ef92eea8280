package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stokrig.io.ModelFile;

class ConcurrentUpdatesTest {
    private static final Path FIXTURES = Path.of("src/test/resources/fixtures/1");

    @TempDir
    Path folder;

    private Path model;

    @BeforeEach
    void copyTheModel() throws IOException {
        model = Files.copy(FIXTURES.resolve("smooth.json"), folder.resolve("model.json"));
    }

    @Test
    void bothUpdatesKeepTheirRuns() {
        long before = runs();
        Run slower = updateOvertakenBy("update", model, FIXTURES.resolve("more.csv"), "--out", model);
        assertThat(slower.succeeds().err()).contains("has changed since it was read");
        assertThat(runs()).isEqualTo(before + 12 + 2);
        assertThat(folder.toFile().list()).containsExactly("model.json");
    }

    @Test
    void aModelOfOtherColumnsGetsNoRuns() {
        updateOvertakenBy(
                        "fit",
                        FIXTURES.resolve("more.csv"),
                        "--design=design",
                        "--response=x2",
                        "--covariates=x1,y",
                        "--out",
                        model)
                .isRefused("other columns");
        assertThat(runs()).isEqualTo(12);
    }

    private long runs() {
        return ModelFile.read(model)
                .models()
                .values()
                .iterator()
                .next()
                .observations()
                .runs();
    }

    /** An update with two runs, which arrive only after it has read the model and the other command has finished. */
    private Run updateOvertakenBy(Object... other) {
        InputStream runs =
                new ByteArrayInputStream(
                        "design,x1,x2,y\nslow,1,1,0.5\nslow,1,1,0.7\n".getBytes(StandardCharsets.UTF_8)) {
                    @Override
                    public synchronized int read(byte[] into, int at, int length) {
                        if (pos == 0) {
                            Run.of(other).succeeds();
                        }
                        return super.read(into, at, length);
                    }
                };
        return Run.with(runs, Map.of(), "update", model, "-", "--out", folder.resolve("./model.json"));
    }
}
