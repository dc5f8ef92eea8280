package org.stokrig.internal.benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stokrig.internal.storage.AtomicFile;
import org.stokrig.io.InputException;

/**
 * A build of stokrig whose benchmarks can be forked.
 *
 * @param name for people to read
 * @param flags the options of its JVMs
 * @param operations those that it times as this build does
 */
public record Build(String name, String classPath, List<String> flags, Set<Operation> operations) {
    static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";

    static final String CHECKOUT_JAR = "cli/target/launcher/stokrig.jar";
    static final String JAR = "stokrig.jar";

    private static final String INVOCATIONS = "-XX:Tier4InvocationThreshold=";
    private static final double USUAL_INVOCATIONS = 5000;
    private static final Pattern SCALING = Pattern.compile("(=CompileThresholdScaling,.*,)(\\d*\\.?\\d+)$");

    /** The running one, with this JVM's options, so that a fork measures what the command would do. */
    public static Build own() {
        return new Build(
                "this build",
                System.getProperty("java.class.path"),
                ManagementFactory.getRuntimeMXBean().getInputArguments(),
                Set.of(Operation.values()));
    }

    /** The one in this jar. It has its own jvm.options in place of ours, and the user's options as we have them. */
    static Build of(String name, Path jar) {
        Build own = own().withoutClassArchive();
        List<String> flags = optionsBeside(Path.of(own.classPath.split(File.pathSeparator, -1)[0]))
                .flatMap(ours -> optionsBeside(jar).map(theirs -> exchange(own.flags, ours, theirs)))
                .orElse(own.flags);
        return new Build(name, jar.toString(), flags, operationsIn(jar));
    }

    /** An option of our file that the launcher left out, for the user's own collector, is left out of theirs too. */
    static List<String> exchange(List<String> running, List<String> ours, List<String> theirs) {
        List<String> users = new ArrayList<>(running);
        List<String> leftOut =
                ours.stream().filter(option -> !users.remove(option)).toList();
        return Stream.concat(theirs.stream().filter(option -> !leftOut.contains(option)), users.stream())
                .toList();
    }

    /**
     * The flags for a warm fork. The launcher raises C2's thresholds to spare a short command, and with those a fork
     * would be timed half compiled. So it gets the JVM's own, and a method whose thresholds were scaled keeps the ones
     * it had.
     */
    List<String> warmFlags() {
        double raised = flags.stream()
                .filter(flag -> flag.matches(INVOCATIONS + "\\d+"))
                .mapToDouble(flag -> Double.parseDouble(flag.substring(INVOCATIONS.length())) / USUAL_INVOCATIONS)
                .reduce(1, (earlier, later) -> later);
        return flags.stream()
                .filter(flag -> !flag.matches("-XX:Tier4\\w+Threshold=.*"))
                .map(flag ->
                        SCALING.matcher(flag).replaceFirst(scale -> "$1" + raised * Double.parseDouble(scale.group(2))))
                .toList();
    }

    /** An archive serves one jar, so it would speed up one side of a comparison alone. */
    Build withoutClassArchive() {
        return new Build(
                name,
                classPath,
                flags.stream()
                        .filter(flag -> !flag.startsWith("-XX:SharedArchiveFile"))
                        .toList(),
                operations);
    }

    /** The checkout that the running build was made in, if it was. */
    static Optional<Path> ownCheckout() {
        Path jar = Path.of(own().classPath.split(File.pathSeparator, -1)[0]).toAbsolutePath();
        return jar.endsWith(CHECKOUT_JAR)
                ? Optional.of(jar.resolveSibling("../../..").normalize())
                : Optional.empty();
    }

    /** From the jvm.options of an unpacked archive or of a checkout. */
    private static Optional<List<String>> optionsBeside(Path jar) {
        return Stream.of("conf/jvm.options", "../../src/main/launch/jvm.options")
                .map(jar::resolveSibling)
                .filter(Files::isRegularFile)
                .findFirst()
                .map(Build::readOptions);
    }

    private static List<String> readOptions(Path file) {
        try {
            return Files.readAllLines(file).stream()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .flatMap(line -> Stream.of(line.split("\\s+")))
                    .toList();
        } catch (IOException e) {
            throw new InputException(file.toString(), AtomicFile.reason(e), e);
        }
    }

    /** In a build that has no default fit among its benchmarks, {@code cold} is other work. */
    private static Set<Operation> operationsIn(Path jar) {
        try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null);
                InputStream list = loader.getResourceAsStream("META-INF/BenchmarkList")) {
            String text = list == null ? "" : new String(list.readAllBytes(), StandardCharsets.UTF_8);
            Predicate<Operation> listed = operation -> text.contains(KrigingBenchmark.class.getPackageName()
                    + ".jmh_generated.KrigingBenchmark_" + operation.method() + "_jmhTest");
            Set<Operation> operations = Stream.of(Operation.values())
                    .filter(listed)
                    .filter(operation -> operation != Operation.COLD || listed.test(Operation.DEFAULT))
                    .collect(Collectors.toSet());
            if (operations.isEmpty()) {
                throw new InputException(
                        jar.toString(), "this build has none of the benchmarks; is its lib folder beside it?", null);
            }
            return operations;
        } catch (IOException e) {
            throw new InputException(jar.toString(), AtomicFile.reason(e), e);
        }
    }
}
