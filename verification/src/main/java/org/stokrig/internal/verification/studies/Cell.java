package org.stokrig.internal.verification.studies;

import java.io.Serializable;
import java.util.List;
import org.stokrig.internal.numeric.Seeds;
import org.stokrig.internal.results.Protocol;
import org.stokrig.internal.verification.problems.Problem;
import org.stokrig.internal.verification.problems.Response;

/**
 * The unit of work: one macro replication of some rows that share their runs. A row's result depends on the row, the
 * macro replication, the seed and the protocol, and not on the rows beside it.
 *
 * @param macro counts from 0
 */
public record Cell(List<Row> rows, int macro, long seed, Protocol protocol) implements Serializable {
    public Cell {
        rows = List.copyOf(rows);
    }

    /** Rows with the same answer belong in one cell. */
    static List<Object> sharedWork(Row row) {
        return List.of(
                sampleName(row),
                row.procedure() == Procedure.ADAPTIVE ? row.kernel() + "/" + row.noise() : row.testPoints());
    }

    /**
     * It leaves out the kernel and the noise model, so that they are compared on the same runs. The adaptive procedure
     * does not look at the law, so cases that differ only there share their points.
     */
    private static String sampleName(Row row) {
        Problem problem = row.experiment().problem();
        return row.procedure() == Procedure.ADAPTIVE
                ? problem.response() + "/" + problem.dimension() + "/" + row.n() + "/" + row.procedure()
                : row.problem() + "/" + row.sampling() + "/" + row.n() + "/" + row.procedure() + "/" + row.m();
    }

    /** The seed of one use of randomness in this cell. */
    long seedOf(String use) {
        return Seeds.split(Seeds.split(Seeds.split(seed, sampleName(rows.get(0))), macro), use);
    }

    /** A rough measure of the time that the cell takes, in units of ten small fits. */
    public double weight() {
        return weight(rows);
    }

    static double weight(List<Row> rows) {
        Row first = rows.get(0);
        double simulation =
                first.experiment().problem().response() == Response.QUEUE ? first.m() * first.n() / 200.0 : 0;
        return simulation + rows.stream().mapToDouble(Row::weight).sum();
    }
}
