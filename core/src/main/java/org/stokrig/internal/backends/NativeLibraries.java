package org.stokrig.internal.backends;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds out about native libraries whose Java bindings do not say. It knows only Linux, and is empty elsewhere. */
public final class NativeLibraries {
    /** What OpenBLAS falls back to on a processor that is newer than itself. */
    private static final Pattern OLD_KERNELS = Pattern.compile("(?i)barcelona|prescott|katmai|opteron.*|core2|nehalem");

    private NativeLibraries() {}

    /** The files in this process whose names match, with all links followed. */
    public static List<Path> loaded(String namePattern) {
        return lines("/proc/self/maps").stream()
                .filter(line -> line.contains(" /"))
                .map(line -> line.substring(line.indexOf(" /") + 1))
                .distinct()
                .filter(path -> path.substring(path.lastIndexOf('/') + 1).matches(namePattern))
                .flatMap(path -> realFile(new File(path)).stream())
                .toList();
    }

    /** Where the system keeps a library of this name, with all links followed. */
    public static Optional<Path> installed(String name) {
        String processor = System.getProperty("os.arch").replace("amd64", "x86_64");
        return Stream.concat(
                        Stream.of(System.getenv()
                                .getOrDefault("LD_LIBRARY_PATH", "")
                                .split(":")),
                        Stream.of("/usr/lib/" + processor + "-linux-gnu", "/usr/lib64", "/usr/lib"))
                .filter(folder -> !folder.isEmpty())
                .flatMap(folder -> realFile(new File(folder, name)).stream())
                .findFirst();
    }

    /** The file with all links followed, if there is one. */
    public static Optional<Path> realFile(File file) {
        try {
            return file.isFile() ? Optional.of(file.toPath().toRealPath()) : Optional.empty();
        } catch (IOException | InvalidPathException unreadable) {
            return Optional.empty();
        }
    }

    /**
     * The kernel that a build of OpenBLAS chooses here. It prints that when it is loaded, if asked to, so it is loaded
     * once more into a process that does nothing else.
     */
    public static Optional<String> openblasKernel(List<Path> libraries) {
        if (libraries.isEmpty()) {
            return Optional.empty();
        }
        ProcessBuilder command = new ProcessBuilder("true").redirectErrorStream(true);
        command.environment().put("OPENBLAS_VERBOSE", "2");
        command.environment()
                .put("LD_PRELOAD", libraries.stream().map(Path::toString).collect(Collectors.joining(":")));
        try (var output = command.start().getInputStream()) {
            return Pattern.compile("(?m)^Core: (\\w+)")
                    .matcher(new String(output.readAllBytes(), StandardCharsets.ISO_8859_1))
                    .results()
                    .map(match -> match.group(1))
                    .reduce((earlier, later) -> later);
        } catch (IOException notAllowed) {
            return Optional.empty();
        }
    }

    /** The engine of a build of OpenBLAS, with advice if it uses a kernel far older than the processor. */
    public static Engine openblas(int threads, Optional<String> kernel) {
        return new Engine(threads, kernel, kernel.flatMap(name -> adviceOn(name, processorFlags())));
    }

    /** The variable is left to the user, since it also binds every other OpenBLAS in the process and its children. */
    static Optional<String> adviceOn(String kernel, List<String> processorFlags) {
        return OLD_KERNELS.matcher(kernel).matches() && processorFlags.containsAll(List.of("avx2", "fma"))
                ? Optional.of("its OpenBLAS runs the old " + kernel + " kernel on a processor that has AVX2; set the"
                        + " environment variable OPENBLAS_CORETYPE=Haswell for a faster one")
                : Optional.empty();
    }

    private static List<String> processorFlags() {
        return lines("/proc/cpuinfo").stream()
                .filter(line -> line.startsWith("flags"))
                .findFirst()
                .map(line -> List.of(line.split("\\s+")))
                .orElse(List.of());
    }

    private static List<String> lines(String file) {
        try {
            return new String(Files.readAllBytes(Path.of(file)), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
        } catch (IOException notLinux) {
            return List.of();
        }
    }

    /** What to say if there is no temporary folder for a library to unpack itself into. */
    public static Optional<String> temporaryFolderProblem() {
        Path folder = Path.of(System.getProperty("java.io.tmpdir"));
        return Files.isDirectory(folder) && Files.isWritable(folder)
                ? Optional.empty()
                : Optional.of("it unpacks its native library into the temporary folder, and cannot write to " + folder
                        + "; name another with -Djava.io.tmpdir=FOLDER");
    }
}
