package org.stokrig.cli.option;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.stokrig.cli.output.Terminal;
import org.stokrig.decision.Analysis;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.theory.CovariateLaw;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model and the law that assess, plan, allocate and suggest work on. */
public final class AnalysisOptions {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model file from fit.")
    private Path model = Path.of("");

    @Mixin
    private LawOptions law;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds all random draws. Default: 0.")
    private long seed;

    @Mixin
    private BackendOptions backends;

    /**
     * A model that is ready for questions.
     *
     * @param sampled whether the law is a table of points, which then bounds the test points
     */
    public record Loaded(DesignSet designs, Analysis analysis, CovariateLaw law, boolean sampled) {}

    /**
     * Reads the model and the law, and says which law it is.
     *
     * @param fits about how many fits to the model's points the command's work is worth, for the choice of backend
     */
    public Loaded load(double fits, Terminal terminal) {
        StoredModel stored = StoredModel.read(model);
        CovariateLaw chosen = law.read(stored, terminal);
        DesignSet designs = stored.on(backends.choose((int) (stored.mostPoints() * Math.cbrt(fits)), terminal));
        
        return new Loaded(
                designs, designs.over(chosen).seed(seed), chosen, law.files().findAny().isPresent());
    }

    public Path[] inputs() {
        return Stream.concat(Stream.of(model), law.files()).toArray(Path[]::new);
    }
}
