package org.stokrig.internal.backends;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The OpenBLAS in our jar and the system's both call themselves {@value #NAME}. Linux gives a library that asks for
 * that name whichever was loaded first, and one build's code on the other's data kills the JVM. The two can share a
 * process only if the jar's is loaded first, and the system's then by its own path.
 */
public final class OpenblasBuilds {
    private static final String NAME = "libopenblas.so.0";

    private OpenblasBuilds() {}

    public static boolean isFromTheJar(Path library) {
        return library.toString().contains("bytedeco");
    }

    public static boolean jarsIsLoaded() {
        return loaded().stream().anyMatch(OpenblasBuilds::isFromTheJar);
    }

    /** The system's build, if it is in this process under the shared name. */
    public static Optional<Path> systemsIfLoaded() {
        return loaded().stream()
                .filter(library -> !isFromTheJar(library) && beside(library).equals(Optional.of(library)))
                .findFirst();
    }

    /** The build that lies in the same folder as a library. Debian's libblas and liblapack are thin layers on it. */
    public static Optional<Path> beside(Path library) {
        return NativeLibraries.realFile(new File(library.toFile().getParentFile(), NAME));
    }

    private static List<Path> loaded() {
        return NativeLibraries.loaded("libopenblas.*");
    }
}
