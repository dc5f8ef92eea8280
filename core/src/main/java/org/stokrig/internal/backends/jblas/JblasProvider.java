package org.stokrig.internal.backends.jblas;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.backends.Engine;
import org.stokrig.internal.backends.NativeLibraries;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.BackendProvider;
import org.stokrig.linalg.BackendUnavailableException;

/** Loads jBLAS, and first the Fortran runtime that it needs and does not bundle. */
public final class JblasProvider implements BackendProvider {
    @Override
    public String name() {
        return "jblas";
    }

    @Override
    public Backend load() {
        NativeLibraries.temporaryFolderProblem().ifPresent(problem -> {
            throw new BackendUnavailableException(name(), problem, null);
        });
        boolean hasFortran = FortranRuntime.provide();
        try {
            return BuiltInBackend.of(name(), Jblas.load(), /* bytesPerEntry= */ 16, JblasCholesky::new)
                    .with((panel, order, depth, gram, threads) -> Jblas.addGram(panel, order, depth, gram))
                    .withEngine(threads -> BundledOpenblas.ENGINE);
        } catch (LinkageError e) {
            String reason = Jblas.isMissing(e)
                    ? "add org.jblas:jblas to the class path"
                    : "its native library did not load (" + e + "); " + remedy(hasFortran);
            throw new BackendUnavailableException(name(), reason, e);
        }
    }

    private static String remedy(boolean hasFortran) {
        if (!hasFortran) {
            return "it needs libgfortran.so.5, so install libgfortran5";
        }
        return System.getProperty("os.arch").equals("aarch64")
                        && !System.getProperty("os.name").equals("Linux")
                ? "it has no build for Apple silicon or Windows on Arm, so use simd"
                : "if programs may not run from the temporary folder, name another with -Djava.io.tmpdir=FOLDER";
    }

    /** The OpenBLAS inside jBLAS has one thread, and our lock admits one call at a time. */
    private static final class BundledOpenblas {
        static final Engine ENGINE = NativeLibraries.openblas(1, NativeLibraries.openblasKernel(libraries()));

        private static List<Path> libraries() {
            return Stream.of(".*libquadmath\\.so.*", ".*libgfortran\\.so\\.5.*", "libjblas\\.so")
                    .flatMap(name -> NativeLibraries.loaded(name).stream().limit(1))
                    .toList();
        }
    }
}
