package org.stokrig.linalg;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.backends.Log;
import org.stokrig.internal.failure.BadInputException;

/** Finds backends through {@link ServiceLoader}. Each is loaded on first use, with one thread per processor. */
public final class Backends {
    private static final Map<String, Backend> LOADED = new ConcurrentHashMap<>();

    private Backends() {}

    /** The names of all registered backends, whether or not they can run here. */
    public static List<String> names() {
        return providers().map(BackendProvider::name).toList();
    }

    /**
     * The backend with this name.
     *
     * @throws IllegalArgumentException if there is none
     * @throws BackendUnavailableException if it cannot run here
     */
    public static Backend named(String name) {
        Backend loaded = LOADED.get(name);
        if (loaded == null) {
            // Not computeIfAbsent: a provider may load another backend to build on.
            loaded = providers()
                    .filter(provider -> provider.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            "unknown backend '" + name + "'; the backends are " + String.join(", ", names())))
                    .load();
            LOADED.put(name, loaded);
        }
        return loaded;
    }

    /**
     * The built-in choice for a model of this many simulated points: ejml if they are few, else the first of simd,
     * openblas and ejml that can run. The reason for passing one over is logged once, to the {@link System.Logger}
     * {@code org.stokrig}.
     */
    public static Backend forSize(int points) {
        if (points < BuiltInBackend.FEW_POINTS) {
            return BuiltInBackend.forOneFit(named("ejml"), points);
        }
        return ifAvailable("simd").or(() -> ifAvailable("openblas")).orElseGet(() -> named("ejml"));
    }

    private static Optional<Backend> ifAvailable(String name) {
        try {
            return Optional.of(named(name));
        } catch (BackendUnavailableException unavailable) {
            Log.once(unavailable.getMessage() + "; a slower backend is used");
            return Optional.empty();
        }
    }

    private static Stream<BackendProvider> providers() {
        return ServiceLoader.load(BackendProvider.class, Backends.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get);
    }
}
