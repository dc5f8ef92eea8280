package org.stokrig.internal.backends.lapack;

import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.backends.NativeLibraries;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.BackendProvider;
import org.stokrig.linalg.BackendUnavailableException;

/** Loads the system's own BLAS and LAPACK, such as MKL, Accelerate or a tuned OpenBLAS. Many systems have none. */
public final class LapackProvider implements BackendProvider {
    @Override
    public String name() {
        return "lapack";
    }

    @Override
    public Backend load() {
        Netlib netlib = loadNetlib();
        String binding = netlib.describe();
        SystemLibrary library = SystemLibrary.loaded();
        return BuiltInBackend.of(
                        name(),
                        library.describe() + ", through " + binding,
                        /* bytesPerEntry= */ 16,
                        (order, threads) -> new LapackCholesky(netlib, order, threads))
                .with((panel, order, depth, gram, threads) -> netlib.addGram(panel, order, depth, gram))
                .withEngine(threads -> library.engine());
    }

    private Netlib loadNetlib() {
        try {
            return SystemLibrary.apartFromTheJar(Netlib::load);
        } catch (LinkageError e) {
            throw new BackendUnavailableException(
                    name(), "add dev.ludovic.netlib:blas and dev.ludovic.netlib:lapack to the class path", e);
        } catch (RuntimeException e) {
            String reason = NativeLibraries.temporaryFolderProblem()
                    .orElse("the system's BLAS and LAPACK did not load; install them (on Debian, libopenblas0), or name"
                            + " their files with -Ddev.ludovic.netlib.blas.nativeLibPath=FILE and"
                            + " -Ddev.ludovic.netlib.lapack.nativeLibPath=FILE. On Linux, netlib needs glibc 2.34");
            throw new BackendUnavailableException(name(), reason, e);
        }
    }
}
