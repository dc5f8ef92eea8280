package org.stokrig.internal.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;

/** Measures the peak memory of one whole fit, in a JVM of its own so that memory outside the heap counts too. */
public final class MemoryProbe {
    private static final String MARK = "peak bytes: ";

    private MemoryProbe() {}

    /** Takes a backend, m and a thread count. */
    @SuppressWarnings("SystemOut")
    public static void main(String[] arguments) throws IOException {
        Parent.watch();
        Backend backend = Backends.named(arguments[0]).withThreads(Integer.parseInt(arguments[2]));
        Objects.requireNonNull(Workload.load(Integer.parseInt(arguments[1])).estimate(backend));
        System.out.println(MARK + ownPeak());
    }

    /** The bytes that a JVM holds at most while it fits {@code m} points. */
    static long peakBytes(Forks forks, String backend, int m, int threads) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(forks.jvmOptions(Operation.ESTIMATE));
        Collections.addAll(
                command,
                "-cp",
                System.getProperty("java.class.path"),
                MemoryProbe.class.getName(),
                backend,
                "" + m,
                "" + threads);
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return output.lines()
                    .filter(line -> line.startsWith(MARK))
                    .mapToLong(line -> Long.parseLong(line.substring(MARK.length())))
                    .findFirst()
                    .orElseThrow(() -> ForkFailure.of("the memory probe of " + backend, output, null));
        } catch (IOException e) {
            throw new UncheckedIOException("the memory probe did not start: " + e.getMessage(), e);
        }
    }

    /** The process's resident peak on Linux. Elsewhere the JVM's own pools, which leave out native libraries. */
    private static long ownPeak() throws IOException {
        Path status = Path.of("/proc/self/status");
        if (Files.exists(status)) {
            for (String line : Files.readAllLines(status)) {
                if (line.startsWith("VmHWM:")) {
                    return 1024 * Long.parseLong(line.replaceAll("\\D", ""));
                }
            }
        }
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .map(MemoryPoolMXBean::getPeakUsage)
                .mapToLong(usage -> usage.getUsed())
                .sum();
    }
}
