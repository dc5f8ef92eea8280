package org.stokrig.internal.results;

import java.io.Serializable;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.stokrig.internal.storage.Provenance;

/**
 * The {@link Provenance} of a result, and when it was made. It is there for people to read, and decides nothing. The
 * files of the first release have none.
 *
 * @param stokrig the version
 * @param date to the second, in UTC, as ISO 8601 spells it
 */
public record ResultProvenance(String stokrig, String commit, String jvm, String backend, String date)
        implements Serializable {
    /** Of a result that this JVM has just computed on these backends. */
    public static ResultProvenance now(List<String> backends) {
        Provenance software = Provenance.current(String.join(",", backends));
        return new ResultProvenance(
                software.version(),
                software.commit(),
                software.jvm(),
                software.backend(),
                Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    }
}
