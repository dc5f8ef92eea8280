package org.stokrig.internal.backends;

import org.stokrig.linalg.Backend;
import org.stokrig.linalg.BackendProvider;
import org.stokrig.linalg.BackendUnavailableException;

/** Loads simd, unless it would be slow. It lies outside that package, which needs the Vector API to load. */
public final class SimdProvider implements BackendProvider {
    static final String NAME = "simd";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Backend load() {
        VectorSupport.obstacle().ifPresent(reason -> {
            throw new BackendUnavailableException(NAME, reason, null);
        });
        return VectorSupport.backend();
    }
}
