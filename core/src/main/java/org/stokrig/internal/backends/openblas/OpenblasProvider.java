package org.stokrig.internal.backends.openblas;

import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.BackendProvider;
import org.stokrig.linalg.BackendUnavailableException;

/** Loads OpenBLAS from its jar. */
public final class OpenblasProvider implements BackendProvider {
    @Override
    public String name() {
        return "openblas";
    }

    @Override
    public Backend load() {
        try {
            return BuiltInBackend.of(
                            name(),
                            Openblas.load(),
                            /* bytesPerEntry= */ 16,
                            OpenblasCholesky::create,
                            ScalarBlockMath.INSTANCE)
                    .with(new OpenblasRankUpdate());
        } catch (LinkageError e) {
            throw new BackendUnavailableException(
                    name(),
                    "it did not load (" + e + "); put org.bytedeco:openblas and org.bytedeco:javacpp on the class"
                            + " path, each also with this platform's classifier, such as linux-x86_64",
                    e);
        }
    }
}
