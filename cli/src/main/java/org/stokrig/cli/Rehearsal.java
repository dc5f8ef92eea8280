package org.stokrig.cli;

import java.nio.file.Path;
import java.util.List;
import org.stokrig.cli.output.Terminal;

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
        List<List<String>> commands = List.of(
                List.of("simulate", "dejong3", "--m", "12", "--n", "3", "--out", runs),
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
                List.of("predict", model, runs),
                List.of("select", model, runs, "--delta", "0.1"));
        return commands.stream()
                .mapToInt(command -> Stokrig.run(terminal, command.toArray(String[]::new)))
                .max()
                .orElseThrow();
    }
}
