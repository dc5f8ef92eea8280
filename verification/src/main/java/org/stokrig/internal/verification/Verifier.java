package org.stokrig.internal.verification;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.linalg.BackendUnavailableException;
import org.stokrig.linalg.Backends;

/** Runs families of checks on a backend. */
public final class Verifier {
    public static final FileFormat FORMAT = new FileFormat("stokrig-verification", 1);
    public static final String FILE_NAME = "verification.json";

    private Verifier() {}

    /** The backends that must work here: all, but for jblas where it has no native library. */
    public static List<String> expectedBackends() {
        boolean armOutsideLinux =
                "aarch64".equals(System.getProperty("os.arch")) && !"Linux".equals(System.getProperty("os.name"));
        return Backends.names().stream()
                .filter(name -> !(armOutsideLinux && name.equals("jblas")))
                .toList();
    }

    /** The family's outcomes. If it throws, that is one failed check. */
    public static List<Outcome> run(Family family, Trial trial) {
        String backend = trial.backend().name();
        try {
            return family.checks().apply(trial).stream()
                    .map(check -> new Outcome(backend, check))
                    .toList();
        } catch (RuntimeException e) {
            return List.of(crash(family.id() + ".runs", backend, "the checks run to their end", e));
        }
    }

    /** A backend that should load and does not is a failure. */
    public static Outcome notLoaded(String backend, BackendUnavailableException cause) {
        return crash("backend.loads", backend, "the backend loads", cause);
    }

    private static Outcome crash(String id, String backend, String claim, RuntimeException cause) {
        return new Outcome(backend, Check.atMost(id, claim, 1, 0, "the number of errors; got " + cause));
    }

    /** The contents of verification.json. */
    public static ObjectNode toJson(List<Outcome> outcomes, Depth depth, long seed, String command) {
        long failed =
                outcomes.stream().filter(outcome -> !outcome.check().passed()).count();
        ObjectNode json = FORMAT.newDocument()
                .put("command", command)
                .put("depth", Fields.nameOf(depth))
                .put("seed", seed);
        json.set("machine", Machine.current().toJson());
        json.put("passed", outcomes.size() - failed).put("failed", failed);
        json.putArray("checks").addAll(outcomes.stream().map(Outcome::toJson).toList());
        return json;
    }
}
