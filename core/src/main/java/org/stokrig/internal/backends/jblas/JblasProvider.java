package org.stokrig.internal.backends.jblas;

import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.backends.openblas.OpenblasProvider;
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
        String runtime = "";
        try {
            // The OpenBLAS jar brings libgfortran.so.5.
            new OpenblasProvider().load();
        } catch (BackendUnavailableException e) {
            runtime = " On Linux it needs libgfortran.so.5: install libgfortran5, or make the openblas backend load.";
        }
        try {
            return BuiltInBackend.of(
                            name(), Jblas.load(), /* bytesPerEntry= */ 16, JblasCholesky::new, ScalarBlockMath.INSTANCE)
                    .with((panel, order, depth, gram, threads) -> Jblas.addGram(panel, order, depth, gram));
        } catch (LinkageError e) {
            String reason = Jblas.isMissing(e)
                    ? "add org.jblas:jblas to the class path"
                    : "its native library did not load (" + e + ")." + runtime
                            + " It has no build for Apple silicon; there, use simd or openblas";
            throw new BackendUnavailableException(name(), reason, e);
        }
    }
}
