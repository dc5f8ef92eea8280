package org.stokrig.internal.verification.studies;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.linalg.Backend;

/**
 * What a {@link Cell} gave.
 *
 * @param backend the name of the one that computed it
 * @param seconds its thread's processor time
 */
public record CellResult(int macro, long seed, String backend, double seconds, List<Score> scores)
        implements Serializable {
    static final FileFormat FORMAT = new FileFormat("stokrig-cell", 1);

    /** Computes a cell on the calling thread alone. The scores depend on nothing but the arguments. */
    public static CellResult compute(Cell cell, Backend backend) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        long start = clock.getCurrentThreadCpuTime();
        Backend single = backend.withThreads(1);
        List<Score> scores = cell.rows().get(0).procedure() == Procedure.ADAPTIVE
                ? AdaptivePath.score(cell, single)
                : RandomSample.score(cell, single);
        return new CellResult(
                cell.macro(), cell.seed(), backend.name(), (clock.getCurrentThreadCpuTime() - start) / 1e9, scores);
    }

    static CellResult fromJson(JsonNode json) {
        List<Score> scores =
                Fields.list(json, "scores").stream().map(Score::fromJson).toList();
        if (scores.isEmpty()) {
            throw new BadInputException("field 'scores' is empty");
        }
        return new CellResult(
                (int) Fields.whole(json, "macro"),
                Fields.whole(json, "seed"),
                Fields.text(json, "backend"),
                Fields.number(json, "seconds"),
                scores);
    }

    ObjectNode toJson() {
        ObjectNode json = FORMAT.newDocument()
                .put("macro", macro)
                .put("seed", seed)
                .put("backend", backend)
                .put("seconds", seconds);
        ArrayNode list = json.putArray("scores");
        scores.forEach(score -> list.add(score.toJson()));
        return json;
    }
}
