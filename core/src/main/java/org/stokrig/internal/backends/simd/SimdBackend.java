package org.stokrig.internal.backends.simd;

import java.util.Objects;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Cholesky;

/** The entry to this package, which is called by reflection. */
public final class SimdBackend {
    private SimdBackend() {}

    /** The backend. */
    public static Backend create() {
        String description = "Vector API, " + Layout.SPECIES.vectorBitSize() + "-bit vectors";
        return BuiltInBackend.of("simd", description, /* bytesPerEntry= */ 8, new Triangles())
                .with(new SimdRankUpdate());
    }

    /** The kernel loops, which every backend uses. */
    public static BlockMath loops() {
        // Fails here, and not in a fit, if this JDK's Vector API is not the one that was compiled against.
        Objects.requireNonNull(Layout.SPECIES);
        return new VectorBlockMath();
    }

    private static final class Triangles implements BuiltInBackend.Storage {
        @Override
        public Cholesky create(int order, int threads) {
            return new SimdCholesky(order, threads);
        }

        @Override
        public double bytesPerEntry() {
            return Double.BYTES / 2.0;
        }
    }
}
