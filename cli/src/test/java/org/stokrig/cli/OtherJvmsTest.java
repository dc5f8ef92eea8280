package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command in JVMs that lack something: FMA, the optimising compiler, wide vectors, native libraries or memory. */
@Tag("slow")
class OtherJvmsTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");
    private static final String VECTORS = "--add-modules=jdk.incubator.vector";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "-XX:-UseFMA, fused multiply-add",
        "-XX:TieredStopAtLevel=1, optimising compiler",
        "-XX:CompilationMode=quick-only, optimising compiler",
        "-XX:+NeverActAsServerClassMachine, optimising compiler",
        "-XX:MaxVectorSize=8, MaxVectorSize"
    })
    void withoutFastVectorCodeAutoAvoidsSimd(String flag, String reason) throws Exception {
        List<String> flags = List.of(VECTORS, flag);
        assertThat(run(CLASS_PATH, flags, fit(3000) + " --solver dense")
                        .succeeds()
                        .err())
                .contains("backend: openblas")
                .containsOnlyOnce("backend simd is not available");
        run(CLASS_PATH, flags, fit(400) + " --backend simd").isRefused("simd", reason);
    }

    @Test
    void aBackendThatCannotLoadSaysWhatToDoAndTheOthersWork() throws Exception {
        String javaOnly = Stream.of(CLASS_PATH.split(File.pathSeparator))
                .filter(entry -> !entry.matches(".*(bytedeco|jblas|netlib).*"))
                .collect(Collectors.joining(File.pathSeparator));
        JsonNode backends =
                run(javaOnly, List.of(), "backends --json").succeeds().json();
        assertThat(backends.findValuesAsText("available")).containsExactly("true", "false", "false", "false", "false");
        assertThat(backends.at("/backends/1/reason").asText()).contains("org.jblas");
        assertThat(backends.at("/backends/2/reason").asText()).contains("org.bytedeco");
        assertThat(backends.at("/backends/3/reason").asText()).contains("--add-modules");
        assertThat(backends.at("/backends/4/reason").asText()).contains("dev.ludovic.netlib");
        assertThat(run(javaOnly, List.of(), fit(400) + " --solver dense")
                        .succeeds()
                        .err())
                .contains("backend: ejml");
    }

    @Test
    void withNoFolderToUnpackIntoEachNativeBackendSaysSo() throws Exception {
        Path nowhere = Files.createFile(folder.resolve("file")).resolve("folder");
        List<String> flags = Stream.of("java.io.tmpdir", "user.home", "org.bytedeco.javacpp.cachedir")
                .map(property -> "-D" + property + "=" + nowhere)
                .toList();
        JsonNode backends = run(CLASS_PATH, flags, "backends --json").succeeds().json();
        assertThat(backends.at("/backends/1/reason").asText())
                .contains("-Djava.io.tmpdir")
                .doesNotContain("Apple");
        assertThat(backends.at("/backends/2/reason").asText())
                .contains("javacpp.cachedir")
                .doesNotContain("class path");
        assertThat(backends.at("/backends/4/reason").asText()).contains("-Djava.io.tmpdir");
    }

    @Test
    void jblasLoadsNoneOfOpenblas() throws Exception {
        Path cache = folder.resolve("cache");
        run(CLASS_PATH, List.of("-Dorg.bytedeco.javacpp.cachedir=" + cache), fit(20) + " --backend jblas")
                .succeeds();
        assertThat(cache).doesNotExist();
    }

    @Test
    void withoutASystemLibraryLapackIsLeftOutAndNeverReplacedByJava() throws Exception {
        List<String> flags = List.of(VECTORS, "-Ddev.ludovic.netlib.lapack.nativeLib=libnone.so");
        run(CLASS_PATH, flags, fit(20) + " --backend lapack").isRefused("lapack", "libopenblas0");
        JsonNode json = run(CLASS_PATH, flags, "verify --quick --only backend.scale --json")
                .succeeds()
                .json();
        assertThat(json.get("checks").findValuesAsText("backend"))
                .contains("simd")
                .doesNotContain("lapack");
    }

    /** 32 bytes are AVX2's vectors. The ordinary run covers the machine's own width, and .ci/arm NEON's. */
    @Test
    void simdIsCorrectOnNarrowVectorsAndOneThread() throws Exception {
        int bytes = 32;
        String command =
                "verify --quick --backends simd --threads 1 --only backend.residual,backend.gradient,reference --json";
        JsonNode json = run(CLASS_PATH, List.of(VECTORS, "-XX:MaxVectorSize=" + bytes), command)
                .succeeds()
                .json();
        assertThat(json.at("/machine/vectorBits").asInt()).isLessThanOrEqualTo(8 * bytes);
        assertThat(json.path("passed").asInt()).isPositive();
    }

    @Test
    void aBackendThatNoLongerLoadsFailsTheBaseline() throws Exception {
        String bench = "bench --quick --only cholesky --sizes 40 --forks 1 --threshold 1e6 --out ";
        run(CLASS_PATH, List.of(VECTORS), bench + "before --backends simd").succeeds();
        Run after = run(CLASS_PATH, List.of(), bench + "after --baseline before");
        assertThat(after.err()).contains("simd is in the baseline, but no longer loads");
        assertThat(after.status()).isEqualTo(1);
    }

    @Test
    void aFitThatCannotFitIsRefusedWithWhatItNeeds() throws Exception {
        run(CLASS_PATH, List.of(VECTORS, "-Xmx64m"), fit(5000) + " --backend simd --solver dense")
                .isRefused("5000 points", "220 MB", "-Xmx");
        assertThat(folder.resolve("model.json")).doesNotExist();
    }

    private String fit(int points) throws IOException {
        Stream<String> rows = IntStream.range(0, points).mapToObj(i -> i / 7.0 + "," + Math.sin(i) + ",1,5");
        Files.write(
                folder.resolve("runs.csv"),
                Stream.concat(Stream.of("x,y,v,n"), rows).toList());
        return "fit runs.csv --response y --variance v --count n --noise pooled --fix tau2=1,phi=1 --out model.json";
    }

    private Run run(String classPath, List<String> flags, String arguments) throws Exception {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(flags);
        Collections.addAll(command, "-cp", classPath, Stokrig.class.getName());
        Collections.addAll(command, arguments.split(" "));
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        int status = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start()
                .waitFor();
        return new Run(status, Files.readString(out), Files.readString(err));
    }
}
