package org.stokrig.internal.verification;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.results.VerificationResults;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.verification.backend.BackendChecks;
import org.stokrig.internal.verification.calibration.CalibrationChecks;
import org.stokrig.internal.verification.calibration.VecchiaCalibration;
import org.stokrig.internal.verification.harness.CheckGroup;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.internal.verification.harness.Outcome;
import org.stokrig.internal.verification.theorem.TheoremChecks;
import org.stokrig.linalg.BackendUnavailableException;

/** Every group of checks, and what {@code stokrig verify} says of their outcomes. */
public final class Verifier {

    /** In the order in which they run. */
    public static final List<CheckGroup> GROUPS = Stream.of(
                    BackendChecks.ACCURACY,
                    List.of(BackendChecks.CONDITIONING, TheoremChecks.PREDICTOR, BackendChecks.SOLVERS),
                    TheoremChecks.THEOREMS,
                    List.of(VecchiaCalibration.GROUP, CalibrationChecks.GROUP))
            .flatMap(List::stream)
            .toList();

    private Verifier() {}

    /**
     * The groups that these names select, in their usual order. A name is a group's id, its first part, such as
     * {@code backend}, or the id of one of its checks.
     */
    public static List<CheckGroup> groupsNamed(List<String> names) {
        for (String name : names) {
            if (GROUPS.stream().noneMatch(group -> selects(name, group))) {
                throw new BadInputException("unknown group of checks '" + name + "'; the groups are "
                        + GROUPS.stream().map(CheckGroup::id).collect(Collectors.joining(", ")));
            }
        }
        return GROUPS.stream()
                .filter(group -> names.stream().anyMatch(name -> selects(name, group)))
                .toList();
    }

    private static boolean selects(String name, CheckGroup group) {
        return isWithin(group.id(), name)
                || (isWithin(name, group.id())
                        && GROUPS.stream()
                                .noneMatch(other ->
                                        other.id().length() > group.id().length() && isWithin(name, other.id())));
    }

    private static boolean isWithin(String id, String prefix) {
        return (id + ".").startsWith(prefix + ".");
    }

    /** {@link Outcome#describe}, and the command that repeats the check. */
    public static String describe(Outcome outcome, Depth depth, long seed) {
        String only = GROUPS.stream()
                .filter(group -> isWithin(outcome.check().id(), group.id()))
                .map(group -> " --only " + group.id())
                .findFirst()
                .orElse("");
        String flag = depth == Depth.STANDARD ? "" : " --" + Fields.nameOf(depth);
        return outcome.describe() + ". Rerun it with: stokrig verify" + flag + only + " --backends " + outcome.backend()
                + " --seed " + seed;
    }

    /** A backend that should load and does not is a failure. */
    public static Outcome notLoaded(String backend, BackendUnavailableException cause) {
        return Outcome.ofError("backend.loads", backend, "the backend loads", cause);
    }

    public static VerificationResults results(List<Outcome> outcomes, Depth depth, long seed, String command) {
        return VerificationResults.of(
                command,
                Fields.nameOf(depth),
                seed,
                outcomes.stream().map(Outcome::toResult).toList());
    }
}
