package org.stokrig.internal.backends.simd;

import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Cholesky;

/** The entry to this package, which the provider calls by reflection. */
public final class SimdBackend {
    private SimdBackend() {}

    /** The backend. */
    public static Backend create() {
        String description = "Vector API, " + Layout.SPECIES.vectorBitSize() + "-bit vectors";
        return BuiltInBackend.of("simd", description, /* bytesPerEntry= */ 8, new Triangles(), new VectorBlockMath())
                .with(new SimdRankUpdate());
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
