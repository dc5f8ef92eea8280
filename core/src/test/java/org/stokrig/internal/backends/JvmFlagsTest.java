package org.stokrig.internal.backends;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JvmFlagsTest {
    @ParameterizedTest
    @CsvSource({
        "amd64, 17, UseAVX, 2,",
        "amd64, 17, UseAVX, 1, AVX2",
        "amd64, 17, MaxVectorSize, 16, MaxVectorSize",
        "aarch64, 17, MaxVectorSize, 16,",
        "aarch64, 17, UseSVE, 1, -XX:UseSVE=0",
        "aarch64, 21, UseSVE, 2,",
        "amd64, 17, UseFMA, false, fused multiply-add",
        "amd64, 17, TieredStopAtLevel, 1, optimising compiler",
        "amd64, 17, UseCompiler, false, optimising compiler",
        "amd64, 17, CompilationMode, quick-only, optimising compiler",
        "amd64, 17, NeverActAsServerClassMachine, true, optimising compiler",
        "amd64, 21, UseJVMCICompiler, true, Graal",
        "amd64, 25, UseJVMCICompiler, true,",
        "amd64, 17, MaxVectorSize, '', no C2"
    })
    void vectorCodeIsRefusedWhereItWouldBeSlow(
            String processor, int release, String flag, String value, String reason) {
        Map<String, String> flags = new HashMap<>(Map.of(
                "UseFMA", "true",
                "UseAVX", "3",
                "MaxVectorSize", "32",
                "UseCompiler", "true",
                "TieredCompilation", "true",
                "TieredStopAtLevel", "4"));
        flags.put(flag, value);
        Optional<String> obstacle =
                new JvmFlags(processor, release, List.of(), name -> flags.getOrDefault(name, "")).obstacleToVectors();
        if (reason == null) {
            assertThat(obstacle).isEmpty();
        } else {
            assertThat(obstacle.orElseThrow()).contains(reason);
        }
    }
}
