package org.stokrig.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.stokrig.internal.verification.Machine;
import org.stokrig.io.internal.Fields;
import org.stokrig.io.internal.FileFormat;

/**
 * The part of backends.json that {@code --backend auto} follows.
 *
 * @param warm for a JVM that has compiled the backend's code
 * @param cold for a JVM's first fit, which is all that one command does; empty if that was not measured
 */
public record Profile(Machine machine, List<Recommendation> warm, List<Recommendation> cold) {
    public static final String FILE_NAME = "backends.json";
    public static final FileFormat FORMAT = new FileFormat("stokrig-backends", 1);

    public static Profile read(Path file) {
        return FORMAT.read(
                file,
                json -> new Profile(
                        Machine.fromJson(Fields.object(json, "machine")),
                        Fields.list(json, "recommendations").stream()
                                .map(Recommendation::fromJson)
                                .toList(),
                        Fields.list(json, "coldRecommendations").stream()
                                .map(Recommendation::fromJson)
                                .toList()));
    }

    /** The backend for one run of the command on this many points, if any was recommended. */
    public Optional<String> forOneCommand(int points) {
        return (cold.isEmpty() ? warm : cold)
                .stream().filter(range -> points <= range.toM()).findFirst().map(Recommendation::backend);
    }
}
