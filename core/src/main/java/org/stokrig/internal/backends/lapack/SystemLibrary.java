package org.stokrig.internal.backends.lapack;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stokrig.internal.backends.Engine;
import org.stokrig.internal.backends.NativeLibraries;
import org.stokrig.internal.backends.OpenblasBuilds;

/** Which library netlib loads. It does not say, so this repeats its choice and looks the file up in the process. */
record SystemLibrary(String blas, String lapack) {
    private static final List<String> PARTS = List.of("blas", "lapack");

    /** Runs {@code loading} so that netlib's libraries do not bind to the OpenBLAS of our jar. */
    static synchronized <T> T apartFromTheJar(Supplier<T> loading) {
        Map<String, String> before = new HashMap<>();
        for (String part : PARTS) {
            wholeOpenblas(part)
                    .ifPresent(
                            path -> before.put(part, System.setProperty(key(part, "nativeLibPath"), path.toString())));
        }
        try {
            return loading.get();
        } finally {
            before.forEach((part, path) -> {
                if (path == null) {
                    System.clearProperty(key(part, "nativeLibPath"));
                } else {
                    System.setProperty(key(part, "nativeLibPath"), path);
                }
            });
        }
    }

    /** The file to load in place of a thin layer on the system's OpenBLAS. See {@link OpenblasBuilds}. */
    private static Optional<Path> wholeOpenblas(String part) {
        return resolved(part)
                .filter(file -> file.toString().matches(".*openblas[^/]*/lib(blas|lapack)[^/]*"))
                .flatMap(OpenblasBuilds::beside);
    }

    static SystemLibrary loaded() {
        return new SystemLibrary(file("blas"), file("lapack"));
    }

    private static String file(String part) {
        if (System.getProperty("os.name").startsWith("Mac") && asked(part).equals(usualName(part))) {
            return "Accelerate";
        }
        // Only a file that is in the process is named, where that can be seen.
        List<Path> present = NativeLibraries.loaded(".*");
        return Stream.of(wholeOpenblas(part), resolved(part))
                .flatMap(Optional::stream)
                .filter(present::contains)
                .findFirst()
                .or(() ->
                        ofTheSystem(Pattern.quote(asked(part)) + ".*").stream().findFirst())
                .map(Path::toString)
                .orElse(asked(part));
    }

    private static Optional<Path> resolved(String part) {
        String asked = asked(part);
        return asked.contains("/") ? NativeLibraries.realFile(new File(asked)) : NativeLibraries.installed(asked);
    }

    private static String asked(String part) {
        return Stream.of("nativeLibPath", "nativeLib")
                .map(setting -> System.getProperty(key(part, setting), ""))
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse(usualName(part));
    }

    private static String usualName(String part) {
        return "lib" + part + (System.getProperty("os.name").startsWith("Windows") ? ".dll" : ".so.3");
    }

    private static String key(String part, String setting) {
        return "dev.ludovic.netlib." + part + "." + setting;
    }

    private static List<Path> ofTheSystem(String pattern) {
        return NativeLibraries.loaded(pattern).stream()
                .filter(path -> !OpenblasBuilds.isFromTheJar(path))
                .toList();
    }

    String describe() {
        return blas.equals(lapack) ? lapack : lapack + " and " + blas;
    }

    /** netlib cannot set or read the number of threads, so it is inferred from the variables that the library reads. */
    Engine engine() {
        if (blas.contains("mkl")) {
            Optional<String> kernel = ofTheSystem("libmkl_(def|mc|avx)\\w*\\.so.*").stream()
                    .findFirst()
                    .map(file -> String.valueOf(file.getFileName()).replaceAll("^lib|\\.so.*", ""));
            return new Engine(threads("MKL_NUM_THREADS"), kernel, Optional.empty());
        }
        Optional<String> kernel = NativeLibraries.openblasKernel(List.of(Path.of(blas)));
        if (kernel.isPresent() || blas.contains("openblas")) {
            return NativeLibraries.openblas(blas.contains("serial") ? 1 : threads("OPENBLAS_NUM_THREADS"), kernel);
        }
        // Where Debian and its kin keep the reference implementation.
        return blas.contains("/blas/")
                ? new Engine(
                        1, Optional.empty(), Optional.of("this is the slow reference BLAS; install OpenBLAS or MKL"))
                : new Engine(threads("VECLIB_MAXIMUM_THREADS"), Optional.empty(), Optional.empty());
    }

    private static int threads(String variable) {
        int processors = Runtime.getRuntime().availableProcessors();
        return Stream.of(variable, "OMP_NUM_THREADS")
                .map(name -> System.getenv().getOrDefault(name, ""))
                .filter(value -> value.matches("[1-9]\\d{0,5}"))
                .findFirst()
                .map(value -> Math.min(processors, Integer.parseInt(value)))
                .orElse(processors);
    }
}
