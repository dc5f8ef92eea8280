package org.stokrig.internal.backends.jblas;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.stokrig.internal.backends.NativeLibraries;

/** On Linux, jBLAS needs libgfortran.so.5 and does not bring it. Where the system has none, OpenBLAS's jar lends it. */
final class FortranRuntime {
    private static final String NAME = "libgfortran.so.5";

    /** Each needs only those before it. Arm has no libquadmath. */
    private static final List<String> LIBRARIES = List.of("libgcc_s.so.1", "libquadmath.so.0", NAME);

    private FortranRuntime() {}

    /** Loads it if need be, and tells whether jBLAS will find it. */
    static boolean provide() {
        if (!System.getProperty("os.name").equals("Linux")) {
            return true;
        }
        boolean arm = System.getProperty("os.arch").equals("aarch64");
        return NativeLibraries.installed(NAME).isPresent() || borrow(arm ? "arm64" : "x86_64");
    }

    private static boolean borrow(String processor) {
        String folder = "/org/bytedeco/openblas/linux-" + processor + "/";
        try {
            for (String library : LIBRARIES) {
                try (InputStream bytes = FortranRuntime.class.getResourceAsStream(folder + library)) {
                    if (bytes != null) {
                        // Not deleted at once, so that the kernel can still be asked for in another process.
                        Path copy = Files.createTempFile("stokrig", library);
                        copy.toFile().deleteOnExit();
                        Files.copy(bytes, copy, StandardCopyOption.REPLACE_EXISTING);
                        System.load(copy.toAbsolutePath().toString());
                    }
                }
            }
            return FortranRuntime.class.getResource(folder + NAME) != null;
        } catch (IOException | UnsatisfiedLinkError unusable) {
            return false;
        }
    }
}
