package org.stokrig.internal.backends.openblas;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.backends.NativeLibraries;
import org.stokrig.internal.backends.OpenblasBuilds;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.BackendProvider;
import org.stokrig.linalg.BackendUnavailableException;

/** Loads OpenBLAS from its jar. */
public final class OpenblasProvider implements BackendProvider {
    private static final String CACHE = "org.bytedeco.javacpp.cachedir";

    @Override
    public String name() {
        return "openblas";
    }

    @Override
    public Backend load() {
        Optional<Path> other = OpenblasBuilds.systemsIfLoaded();
        if (other.isPresent() && !OpenblasBuilds.jarsIsLoaded()) {
            throw new BackendUnavailableException(
                    name(),
                    "this process has already loaded " + other.get() + ", which would be mixed up with ours; use the"
                            + " backend lapack, which runs on that library, or load openblas first",
                    null);
        }
        try {
            return BuiltInBackend.of(name(), Openblas.load(), /* bytesPerEntry= */ 8, OpenblasCholesky::create)
                    .with(new OpenblasRankUpdate())
                    .withEngine(threads -> NativeLibraries.openblas(threads, Optional.of(Openblas.kernel())));
        } catch (LinkageError e) {
            throw new BackendUnavailableException(name(), "it did not load (" + e + "); " + remedy(e), e);
        }
    }

    static String remedy(Throwable error) {
        String causes = Stream.iterate(error, cause -> cause != null, Throwable::getCause)
                .map(Throwable::toString)
                .toList()
                .toString();
        if (causes.contains("GLIBC_")) {
            return "it needs glibc 2.34 or later; on an older system, use simd";
        }
        if (!causes.contains("ClassNotFoundException") && (causes.contains("IOException") || !hasCache())) {
            return "it unpacks 122 MB, and found no folder to write them to; name one with -D" + CACHE + "=FOLDER";
        }
        return "put org.bytedeco:openblas and org.bytedeco:javacpp on the class path, each also with this platform's"
                + " classifier, such as linux-x86_64";
    }

    /** JavaCPP takes the first of these folders that it can make. */
    private static boolean hasCache() {
        return Stream.of(
                        System.getProperty(CACHE),
                        System.getProperty("user.home"),
                        System.getProperty("java.io.tmpdir"))
                .anyMatch(folder ->
                        folder != null && Files.isDirectory(Path.of(folder)) && Files.isWritable(Path.of(folder)));
    }
}
