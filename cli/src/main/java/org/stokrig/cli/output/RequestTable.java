package org.stokrig.cli.output;

import java.util.List;
import java.util.stream.Stream;
import org.stokrig.decision.RunRequest;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.theory.CovariateLaw;

/** The runs to make, as the columns design, the covariates, replications and seed. */
public final class RequestTable {
    private static final FileFormat FORMAT = new FileFormat("stokrig-requests", 1);

    private RequestTable() {}

    public static void write(
            RowOutput.Rows rows, List<String> covariates, CovariateLaw law, List<RunRequest> requests) {
        // The design comes first, so it must give way here to a covariate of its name.
        String design = "design";
        while (covariates.contains(design)) {
            design += "_";
        }
        List<String> names = Stream.of(List.of(design), covariates, List.of("replications", "seed"))
                .flatMap(List::stream)
                .toList();
        PointCells cells = new PointCells(law);
        rows.write(
                FORMAT,
                names,
                sink -> requests.forEach(request ->
                        sink.add(cells.row(request.design(), request.x(), request.replications(), request.seed()))));
    }
}
