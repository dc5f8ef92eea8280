package org.stokrig.linalg.internal.ejml;

import org.ejml.dense.block.TriangularSolver_DDRB;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.BackendProvider;
import org.stokrig.linalg.internal.BuiltInBackend;
import org.stokrig.linalg.internal.LibraryVersion;
import org.stokrig.linalg.internal.ScalarBlockMath;

/** The pure Java backend that is always there. */
public final class EjmlProvider implements BackendProvider {
    @Override
    public String name() {
        return "ejml";
    }

    @Override
    public Backend load() {
        String description = "EJML " + LibraryVersion.of(TriangularSolver_DDRB.class);
        return BuiltInBackend.of(
                name(), description, /* bytesPerEntry= */ 8, EjmlCholesky::new, ScalarBlockMath.INSTANCE);
    }
}
