package org.stokrig.internal.verification.studies;

import java.util.List;
import java.util.stream.IntStream;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.results.Protocol;
import org.stokrig.internal.verification.problems.Sampling;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Observations;

/** Small rows and requests. */
final class Studies {
    static final Backend BACKEND = Backends.named("ejml").withThreads(2);

    private Studies() {}

    static Row row(String problem, String kernel, int m, Procedure procedure) {
        Sampling sampling = Experiment.named(problem).samplings().get(0);
        return new Row(problem, kernel, sampling, m, 10, procedure, "paper", 300);
    }

    static Request request(String study, List<String> kernels, List<Integer> sizes, int macros) {
        return new Request(
                List.of(study),
                kernels,
                List.of(Sampling.UNIFORM),
                sizes,
                List.of(),
                macros,
                50,
                "paper",
                0,
                null,
                false);
    }

    static Results compute(int macros, Row... rows) {
        Results results = new Results();
        Parallel.map(
                        2,
                        macros,
                        macro -> CellResult.compute(new Cell(List.of(rows), macro, 0, Protocol.AUTHORS), BACKEND))
                .forEach(results::add);
        return results;
    }

    static double[] coordinate(Observations runs) {
        return IntStream.range(0, runs.size())
                .mapToDouble(i -> runs.point(i)[0])
                .toArray();
    }
}
