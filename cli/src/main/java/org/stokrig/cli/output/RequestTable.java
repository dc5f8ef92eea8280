package org.stokrig.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.stokrig.decision.RunRequest;
import org.stokrig.internal.storage.FileFormat;

/** The runs to make, as the columns design, the covariates, replications and seed. */
public final class RequestTable {
    private static final FileFormat FORMAT = new FileFormat("stokrig-requests", 1);

    private RequestTable() {}

    public static void write(RowOutput.Rows rows, List<String> covariates, List<RunRequest> requests) {
        // The design comes first, so it must give way here to a covariate of its name.
        String design = "design";
        while (covariates.contains(design)) {
            design += "_";
        }
        List<String> names = Stream.of(List.of(design), covariates, List.of("replications", "seed"))
                .flatMap(List::stream)
                .toList();
        rows.write(FORMAT, names, sink -> requests.forEach(request -> sink.add(cells(request))));
    }

    private static List<Object> cells(RunRequest request) {
        List<Object> cells = new ArrayList<>(List.of(request.design()));
        cells.addAll(request.point());
        cells.add(request.replications());
        cells.add(request.seed());
        return cells;
    }
}
