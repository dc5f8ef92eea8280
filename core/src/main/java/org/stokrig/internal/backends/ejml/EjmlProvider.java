package org.stokrig.internal.backends.ejml;

import org.ejml.dense.block.TriangularSolver_DDRB;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.backends.LibraryVersion;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.BackendProvider;

/** The pure Java backend that is always there. */
public final class EjmlProvider implements BackendProvider {
    @Override
    public String name() {
        return "ejml";
    }

    @Override
    public Backend load() {
        String description = "EJML " + LibraryVersion.of(TriangularSolver_DDRB.class);
        return BuiltInBackend.of(name(), description, /* bytesPerEntry= */ 8, EjmlCholesky::new);
    }
}
