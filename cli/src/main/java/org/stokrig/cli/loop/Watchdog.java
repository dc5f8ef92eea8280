package org.stokrig.cli.loop;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Ends the simulators if stokrig ends first. A process that is killed outright can do nothing, so this is a second,
 * small JVM: it reads process ids from a pipe, and acts when the pipe closes.
 */
final class Watchdog implements AutoCloseable {
    private final Process process;

    private Watchdog(Process process) {
        this.process = process;
    }

    static Watchdog start() throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx16m",
                        "-Xint",
                        "-XX:+UseSerialGC",
                        "-XX:-UsePerfData",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Watchdog.class.getName())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        // The user's options are meant for the main JVM, and may contradict these.
        builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return new Watchdog(builder.start());
    }

    synchronized void watch(ProcessHandle child) throws IOException {
        process.getOutputStream().write((child.pid() + "\n").getBytes(StandardCharsets.US_ASCII));
        process.getOutputStream().flush();
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }

    /** Ends a process, and all that it has started. */
    static void end(ProcessHandle process) {
        if (process.isAlive()) {
            List<ProcessHandle> descendants = process.descendants().toList();
            process.destroyForcibly();
            descendants.forEach(ProcessHandle::destroyForcibly);
        }
    }

    public static void main(String[] arguments) throws IOException {
        // A handle knows when its process began, and so never takes a later one with the same id for it.
        List<ProcessHandle> watched = new ArrayList<>();
        try (BufferedReader ids = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII))) {
            for (String id = ids.readLine(); id != null; id = ids.readLine()) {
                watched.removeIf(process -> !process.isAlive());
                ProcessHandle.of(Long.parseLong(id)).ifPresent(watched::add);
            }
        } finally {
            watched.forEach(Watchdog::end);
        }
    }
}
