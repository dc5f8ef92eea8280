package org.stokrig.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.results.Advice;
import org.stokrig.internal.results.BackendCost;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.BackendStatus;
import org.stokrig.internal.results.Machine;
import org.stokrig.internal.results.Recommendation;
import org.stokrig.internal.results.ResultProvenance;

/**
 * Runs the everyday commands once, on a few made-up runs. The launcher has the JVM archive the classes that this loads,
 * so that later commands start sooner.
 */
final class Rehearsal {
    /** The system property that asks for a rehearsal, and names a folder for its files. */
    static final String PROPERTY = "stokrig.rehearsal";

    private Rehearsal() {}

    static int run(Terminal terminal, Path folder) {
        String runs = folder.resolve("runs.csv").toString();
        String model = folder.resolve("model.json").toString();
        String queue = folder.resolve("queue.csv").toString();
        Path profile = folder.resolve(BackendResults.FILE_NAME);
        BackendResults.FORMAT.write(madeUpProfile(), profile);
        List<List<String>> commands = List.of(
                List.of("simulate", "dejong3", "--m", "64", "--n", "3", "--out", runs),
                List.of("fit", runs, "--design", "design", "--response", "y", "--out", model),
                List.of(
                        "fit",
                        runs,
                        "--response",
                        "y",
                        "--covariates",
                        "x1,x2",
                        "--backend",
                        "simd",
                        "--out",
                        model + "2"),
                List.of("predict", model, runs, "--profile", profile.toString()),
                List.of("select", model, runs, "--delta", "0.1"),
                List.of("simulate", "queue", "--m", "20", "--n", "5", "--out", queue),
                List.of("fit", queue, "--design", "design", "--response", "y", "--delta", "0.1", "--out", model),
                List.of("select", model, queue, "--at-most", model + "=2"));
        return commands.stream()
                .mapToInt(command -> Stokrig.run(terminal, command.toArray(String[]::new)))
                .max()
                .orElseThrow();
    }

    /** Once {@code bench} has run in a folder, every command there reads its profile. */
    private static BackendResults madeUpProfile() {
        BackendResults.Time time = new BackendResults.Time(
                "fit",
                "ejml",
                12,
                1,
                1,
                Double.NaN,
                1,
                1,
                Double.NaN,
                Double.NaN,
                null,
                Optional.empty(),
                Optional.of(List.of(1.0)));
        BackendCost cost =
                new BackendCost("ejml", List.of(new BackendCost.Start(60, 1), new BackendCost.Start(1000, 1)), 1, 1);
        Advice.Lead lead = new Advice.Lead("ejml", "jblas", 1, 1, 1, true);
        Advice.Choice choice = new Advice.Choice(
                Advice.Allowance.NEITHER, "fit", 12, "ejml", 1, false, List.of(lead), Optional.empty());
        Recommendation advice = new Recommendation(1, null, "ejml", List.of(), List.of("fit"), Double.NaN, Double.NaN);
        return new BackendResults(
                "rehearsal",
                "made up",
                1,
                Machine.current(),
                Optional.of(ResultProvenance.now(List.of("ejml"))),
                Optional.of(List.of()),
                null,
                List.of(BackendStatus.checked("ejml", "made up", 0, List.of())),
                Optional.of(new Advice(List.of(choice), List.of(), Optional.empty())),
                Optional.of(List.of(cost)),
                List.of(advice),
                List.of(),
                List.of(time),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }
}
