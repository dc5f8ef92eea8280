package org.stokrig.internal.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Starts a class of the tests in a JVM of its own, with its two output streams joined. */
public final class Jvm {
    private Jvm() {}

    public static Process start(Class<?> main, String option) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                option,
                "-cp",
                System.getProperty("java.class.path"),
                main.getName());
        // The JVM announces these on its standard error.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return builder.redirectErrorStream(true).start();
    }
}
