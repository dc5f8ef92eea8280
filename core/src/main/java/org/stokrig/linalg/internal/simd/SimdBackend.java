package org.stokrig.linalg.internal.simd;

import org.stokrig.linalg.Backend;
import org.stokrig.linalg.internal.BuiltInBackend;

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
