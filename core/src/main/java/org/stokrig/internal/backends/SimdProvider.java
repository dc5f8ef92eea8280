package org.stokrig.internal.backends;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.BackendProvider;
import org.stokrig.linalg.BackendUnavailableException;

/** Loads simd by name, once it is clear that this JVM will compile its vector code to vector instructions. */
public final class SimdProvider implements BackendProvider {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";
    private static final String IMPLEMENTATION = "org.stokrig.internal.backends.simd.SimdBackend";

    @Override
    public String name() {
        return "simd";
    }

    @Override
    public Backend load() {
        if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty() && !addVectorModule()) {
            throw unavailable("the Vector API is off; start Java with --add-modules jdk.incubator.vector", null);
        }
        try {
            requireVectorInstructions();
            return (Backend) Class.forName(IMPLEMENTATION).getMethod("create").invoke(null);
        } catch (ReflectiveOperationException | LinkageError | IllegalArgumentException e) {
            throw unavailable("this JVM lacks what it needs (" + e + "); use a HotSpot JDK, 17 or later", e);
        }
    }

    /**
     * Adds the module to a running JVM that allows it, as the manifest of the stokrig command does. That spares every
     * command the incubator warning on standard error, and the slower start, that {@code --add-modules} brings.
     */
    private static boolean addVectorModule() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, VECTOR_MODULE);
            return true;
        } catch (ReflectiveOperationException notAllowed) {
            return false;
        }
    }

    /** Without these the Vector API still runs, but hundreds of times slower than plain loops. */
    private void requireVectorInstructions() {
        HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        Function<String, String> flag = option -> vm.getVMOption(option).getValue();
        if (!flag.apply("UseFMA").equals("true")) {
            throw unavailable("fused multiply-add is missing or switched off; use openblas or ejml", null);
        }
        boolean x86 = Set.of("amd64", "x86_64").contains(System.getProperty("os.arch"));
        if (Integer.parseInt(flag.apply("MaxVectorSize")) < 16 || (x86 && Integer.parseInt(flag.apply("UseAVX")) < 2)) {
            throw unavailable("AVX2 or NEON instructions are missing or switched off; use openblas or ejml", null);
        }
        boolean stopsEarly =
                flag.apply("TieredCompilation").equals("true") && Integer.parseInt(flag.apply("TieredStopAtLevel")) < 4;
        List<String> arguments = ManagementFactory.getRuntimeMXBean().getInputArguments();
        if (stopsEarly || flag.apply("UseCompiler").equals("false") || arguments.contains("-XX:-EnableVectorSupport")) {
            throw unavailable(
                    "the optimising compiler or its vector intrinsics are off; start Java without -Xint,"
                            + " -XX:TieredStopAtLevel and -XX:-EnableVectorSupport",
                    null);
        }
    }

    private BackendUnavailableException unavailable(String reason, @Nullable Throwable cause) {
        return new BackendUnavailableException(name(), reason, cause);
    }
}
