package org.stokrig.internal.results;

import java.util.List;
import java.util.Optional;
import org.stokrig.internal.storage.FileFormat;

/**
 * verification.json: the outcome of each check on each backend.
 *
 * @param depth {@code quick}, {@code standard} or {@code full}
 */
public record VerificationResults(
        String command,
        String depth,
        long seed,
        Machine machine,
        Optional<ResultProvenance> provenance,
        int passed,
        int failed,
        List<CheckResult> checks) {
    public static final String FILE_NAME = "verification.json";
    public static final ResultFormat<VerificationResults> FORMAT =
            new ResultFormat<>(new FileFormat("stokrig-verification", 1), VerificationResults.class);

    /** Of checks that have just run on this machine. */
    public static VerificationResults of(String command, String depth, long seed, List<CheckResult> checks) {
        int passed = (int) checks.stream().filter(CheckResult::passed).count();
        List<String> backends =
                checks.stream().map(CheckResult::backend).distinct().toList();
        return new VerificationResults(
                command,
                depth,
                seed,
                Machine.current(),
                Optional.of(ResultProvenance.now(backends)),
                passed,
                checks.size() - passed,
                checks);
    }
}
