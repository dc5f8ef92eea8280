package org.stokrig.internal.results;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.FileFormat;

/**
 * A file under cells/: one macro replication, which is one independent repeat of the experiment, of some rows.
 *
 * @param macro counts from 0
 * @param seconds the processor time that it took
 */
public record SavedCell(
        int macro,
        long seed,
        Optional<Protocol> protocol,
        String backend,
        double seconds,
        Optional<ResultProvenance> provenance,
        List<RowScore> scores) {
    public static final ResultFormat<SavedCell> FORMAT = new ResultFormat<>(
            new FileFormat("stokrig-cell", 2), SavedCell.class, cell -> Protocol.formatVersion(cell.protocol()));

    public SavedCell {
        RecordJson.require(Double.isFinite(seconds), "seconds", "a number");
        Fields.check(!scores.isEmpty(), "field 'scores' is empty");
    }

    /** A row's measures, or else why its models could not be fitted. */
    public record RowScore(@Inline RowSettings row, @Inline Optional<Measures> measures, Optional<String> failure) {
        public RowScore {
            Fields.check(
                    measures.isPresent() != failure.isPresent(),
                    "a score must have either its measures or a 'failure'");
        }
    }

    /** {@link StudyResults.RowResult} says what each is. */
    public record Measures(
            @Key("true_max_imse") double trueMaxImse,
            @Key("true_ipfs") double trueIpfs,
            @Key("model_max_imse") double modelMaxImse,
            @Key("model_ipfs") double modelIpfs,
            double coverage) {
        public Measures {
            Fields.check(
                    Stream.of(trueMaxImse, trueIpfs, modelMaxImse, modelIpfs, coverage)
                            .allMatch(Double::isFinite),
                    "each measure of a score must be a number");
        }
    }
}
