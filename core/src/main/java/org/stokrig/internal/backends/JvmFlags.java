package org.stokrig.internal.backends;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * The settings of a JVM that decide whether it compiles the Vector API well. Where it does not, that code still runs,
 * but up to hundreds of times slower than plain loops.
 *
 * @param release the JDK's feature release, such as 17
 * @param flags gives the value of a HotSpot flag, or "" for one that this JVM does not have
 */
record JvmFlags(String architecture, int release, List<String> arguments, UnaryOperator<String> flags) {
    /** The first release in which Graal compiles the Vector API. */
    private static final int GRAAL_HAS_VECTORS = 25;

    /** The last release in which our exponential was seen to allocate for each entry with SVE. */
    private static final int SVE_IS_INCOMPLETE = 17;

    /** The reason, with its remedy. */
    Optional<String> obstacleToVectors() {
        if (flags.apply("UseFMA").isEmpty() || flags.apply("MaxVectorSize").isEmpty()) {
            return Optional.of("this JVM has no C2 compiler; use a HotSpot JDK, 17 or later");
        }
        return obstacleInCompiler().or(this::obstacleInInstructions);
    }

    private Optional<String> obstacleInCompiler() {
        // A JVM that takes its machine for a client, or is told to, sets this mode to quick-only too.
        boolean stopsEarly = (is("TieredCompilation") && number("TieredStopAtLevel") < 4)
                || flags.apply("CompilationMode").equals("quick-only")
                || (is("NeverActAsServerClassMachine") && isClientMode());
        if (stopsEarly || !is("UseCompiler") || arguments.contains("-XX:-EnableVectorSupport")) {
            return Optional.of("the optimising compiler or its vector intrinsics are off; start Java without -Xint,"
                    + " -XX:TieredStopAtLevel, -XX:CompilationMode, -XX:+NeverActAsServerClassMachine and"
                    + " -XX:-EnableVectorSupport");
        }
        if (is("UseJVMCICompiler") && release < GRAAL_HAS_VECTORS) {
            return Optional.of("before JDK 25, the Graal compiler does not compile the Vector API; start Java with"
                    + " -XX:-UseJVMCICompiler");
        }
        return Optional.empty();
    }

    /** HotSpot emulates a client VM only if no option chooses the compilers. */
    private boolean isClientMode() {
        return arguments.stream().noneMatch(argument -> argument.matches("-XX:[+-]?(Tiered|CompilationMode).*"));
    }

    private Optional<String> obstacleInInstructions() {
        if (!is("UseFMA")) {
            return Optional.of("fused multiply-add is missing or switched off; use openblas or ejml");
        }
        boolean x86 = Set.of("amd64", "x86_64").contains(architecture);
        if (x86 ? number("UseAVX") < 2 || number("MaxVectorSize") < 32 : number("MaxVectorSize") < 16) {
            return Optional.of("AVX2 or NEON instructions are missing, switched off, or narrowed by -XX:MaxVectorSize;"
                    + " use openblas or ejml");
        }
        if (number("UseSVE") > 0 && release <= SVE_IS_INCOMPLETE) {
            return Optional.of("JDK 17 does not compile all of the vector code for SVE; start Java with -XX:UseSVE=0,"
                    + " which uses NEON");
        }
        return Optional.empty();
    }

    private boolean is(String flag) {
        return flags.apply(flag).equals("true");
    }

    private int number(String flag) {
        String value = flags.apply(flag);
        return value.isEmpty() ? 0 : Integer.parseInt(value);
    }
}
