package org.stokrig.internal.backends;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import org.stokrig.linalg.Backend;

/** Loads the Vector API code by name, once it is clear that this JVM will compile it to vector instructions. */
final class VectorSupport {
    private static final String MODULE = "jdk.incubator.vector";
    private static final String ENTRY = "org.stokrig.internal.backends.simd.SimdBackend";

    private static final Optional<String> OBSTACLE = findObstacle();

    private VectorSupport() {}

    /** Why vector code would fail or be slow here, and what to do. */
    static Optional<String> obstacle() {
        return OBSTACLE;
    }

    /** The simd backend, where there is no {@link #obstacle}. */
    static Backend backend() {
        return (Backend) create("create");
    }

    /** The vector kernel loops, or plain ones where those would be faster. */
    static BlockMath loops() {
        return Loops.FASTEST;
    }

    private static final class Loops {
        static final BlockMath FASTEST = choose();

        private static BlockMath choose() {
            OBSTACLE.ifPresent(
                    reason -> Log.once("kernel matrices are computed without vector instructions: " + reason));
            return OBSTACLE.isPresent() ? ScalarBlockMath.INSTANCE : (BlockMath) create("loops");
        }
    }

    private static Object create(String method) {
        try {
            return Class.forName(ENTRY).getMethod(method).invoke(null);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("the vector code did not load", e);
        }
    }

    private static Optional<String> findObstacle() {
        if (ModuleLayer.boot().findModule(MODULE).isEmpty() && !addModule()) {
            return Optional.of("the Vector API is off; start Java with --add-modules " + MODULE);
        }
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            Optional<String> obstacle = new JvmFlags(
                            System.getProperty("os.arch"),
                            Runtime.version().feature(),
                            ManagementFactory.getRuntimeMXBean().getInputArguments(),
                            option -> flag(vm, option))
                    .obstacleToVectors();
            if (obstacle.isEmpty()) {
                create("loops");
            }
            return obstacle;
        } catch (LinkageError | IllegalArgumentException | IllegalStateException e) {
            return Optional.of("this JVM lacks what the vector code needs (" + e + "); use a HotSpot JDK, 17 or later");
        }
    }

    private static String flag(HotSpotDiagnosticMXBean vm, String option) {
        try {
            return vm == null ? "" : vm.getVMOption(option).getValue();
        } catch (IllegalArgumentException unknown) {
            return "";
        }
    }

    /**
     * Adds the module to a running JVM that allows it, as the manifest of the stokrig command does. That spares every
     * command the incubator warning on standard error, and the slower start, that {@code --add-modules} brings.
     */
    private static boolean addModule() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, MODULE);
            return true;
        } catch (ReflectiveOperationException notAllowed) {
            return false;
        }
    }
}
