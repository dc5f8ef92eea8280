package org.stokrig.internal.backends.simd;

import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.linalg.Backend;

/** The entry to this package, which the provider calls by reflection. */
public final class SimdBackend {
    private SimdBackend() {}

    /** The backend. */
    public static Backend create() {
        String description = "Vector API, " + Layout.SPECIES.vectorBitSize() + "-bit vectors";
        return BuiltInBackend.of("simd", description, /* bytesPerEntry= */ 8, SimdCholesky::new, new VectorBlockMath())
                .with(new SimdRankUpdate());
    }
}
