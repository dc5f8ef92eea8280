package org.stokrig.internal.covariance;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

/** Finds the {@link KernelType} of a family. */
public final class KernelTypes {
    static final List<KernelType> BUILT_IN =
            List.of(new MaternType(), new SquaredExponentialType(), new PolynomialType(), new BrownianType());

    private KernelTypes() {}

    public static KernelType of(KernelFamily family) {
        return named(family.toString()).orElseThrow();
    }

    public static KernelType of(Kernel kernel) {
        return of(kernel.family());
    }

    /** The class path is searched only for a name that is not built in, which keeps a cold start short. */
    public static Optional<KernelType> named(String familyName) {
        for (KernelType type : BUILT_IN) {
            if (type.includes(familyName)) {
                return Optional.of(type);
            }
        }
        return Registered.TYPES.stream()
                .filter(type -> type.includes(familyName))
                .findFirst();
    }

    private static final class Registered {
        static final List<KernelType> TYPES =
                ServiceLoader.load(KernelType.class, KernelType.class.getClassLoader()).stream()
                        .map(ServiceLoader.Provider::get)
                        .toList();
    }
}
