package org.stokrig.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.verification.backend.ExpectedBackends;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.linalg.Backends;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code verify} and {@code bench} share. */
public final class SuiteOptions {
    @Option(names = "--quick", description = "A short run.")
    private boolean quick;

    @Option(names = "--full", description = "A long run, with larger sizes and more repeats.")
    private boolean full;

    @Option(names = "--backends", paramLabel = "NAME", split = ",", description = "Default: all.")
    private List<String> backends = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results. Default: stokrig-results.")
    private Path out = Path.of(BackendOptions.RESULTS_FOLDER);

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Mixin
    private ThreadsOption threads;

    public Depth depth() {
        if (quick && full) {
            throw new BadInputException("choose one of --quick and --full");
        }
        return quick ? Depth.QUICK : full ? Depth.FULL : Depth.STANDARD;
    }

    /** The backends asked for by name, which must all load; if none was, those that should work here. */
    public List<String> backends() {
        // In the order of their registration, since openblas must load before lapack.
        backends.stream()
                .sorted(Comparator.comparing(Backends.names()::indexOf))
                .forEach(Backends::named);
        return backends.isEmpty()
                ? ExpectedBackends.names()
                : backends.stream().distinct().toList();
    }

    public Path out() {
        return out;
    }

    public boolean json() {
        return json;
    }

    public int threads() {
        return threads.count();
    }
}
