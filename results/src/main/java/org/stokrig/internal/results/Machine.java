package org.stokrig.internal.results;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stokrig.internal.storage.Provenance;

/**
 * The hardware and the JVM behind a result.
 *
 * @param vectorBits the widest vector that the JIT compiler uses, or 0 if the JVM does not say
 */
public record Machine(String cpu, int processors, int vectorBits, String os, String jvm) {
    public static Machine current() {
        return new Machine(
                cpuName(),
                Runtime.getRuntime().availableProcessors(),
                compilerVectorBits(),
                System.getProperty("os.name") + " " + System.getProperty("os.arch"),
                Provenance.currentJvm());
    }

    /** Whether the two differ at most in their JVM. */
    public boolean sameHardware(Machine other) {
        return equals(new Machine(other.cpu, other.processors, other.vectorBits, other.os, jvm));
    }

    @Override
    public String toString() {
        return cpu + ", " + processors + " processors, " + vectorBits + "-bit vectors, " + os + ", " + jvm;
    }

    private static String cpuName() {
        try {
            if (Files.exists(Path.of("/proc/cpuinfo"))) {
                return linuxCpuName();
            }
            if (System.getProperty("os.name").startsWith("Mac")) {
                Process sysctl = new ProcessBuilder("/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string").start();
                return new String(sysctl.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
            }
            return System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", "unknown");
        } catch (IOException e) {
            return "unknown";
        }
    }

    /** Cloud machines give one name to several generations, so the model's numbers go with it. */
    private static String linuxCpuName() throws IOException {
        Map<String, String> first = new HashMap<>();
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            lines.takeWhile(line -> line.contains(":"))
                    .map(line -> line.split(":", 2))
                    .forEach(parts -> first.put(parts[0].strip(), parts[1].strip()));
        }
        String numbers = Stream.of("cpu family", "model", "CPU implementer", "CPU part")
                .filter(first::containsKey)
                .map(key -> key.replaceFirst("(?i)cpu ", "") + " " + first.get(key))
                .collect(Collectors.joining(", "));
        return first.getOrDefault("model name", System.getProperty("os.arch")) + " (" + numbers + ")";
    }

    private static int compilerVectorBits() {
        try {
            var vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return Byte.SIZE * Integer.parseInt(vm.getVMOption("MaxVectorSize").getValue());
        } catch (IllegalArgumentException notHotSpot) {
            return 0;
        }
    }
}
