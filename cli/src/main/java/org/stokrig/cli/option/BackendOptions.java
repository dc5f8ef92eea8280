package org.stokrig.cli.option;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.benchmarks.Profile;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.Machine;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.BackendUnavailableException;
import org.stokrig.linalg.Backends;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a backend. */
public final class BackendOptions {
    public static final String RESULTS_FOLDER = "stokrig-results";

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description = "auto (the default), ejml, jblas, openblas, simd or lapack.")
    private String name = "auto";

    @Option(
            names = "--profile",
            paramLabel = "FILE",
            description =
                    "The backends.json that auto follows. Default: STOKRIG_PROFILE, or the one in stokrig-results.")
    private @Nullable Path profile;

    @Mixin
    private ThreadsOption threads;

    /** The backend for work that costs about as much as a fit to this many points. Says which it is, and why. */
    public Backend choose(int points, Terminal terminal) {
        return BuiltInBackend.forOneFit(find(points, terminal), points);
    }

    private Backend find(int points, Terminal terminal) {
        int count = threads.count();
        if (!name.equals("auto")) {
            return announce(Backends.named(name), "as asked", terminal).withThreads(count);
        }
        return profile(terminal)
                .flatMap(file -> follow(file, points, terminal))
                .orElseGet(() -> announce(
                        Backends.forSize(points),
                        "the built-in choice; 'stokrig bench' measures a better one",
                        terminal))
                .withThreads(count);
    }

    private Optional<Path> profile(Terminal terminal) {
        String variable = terminal.environment().getOrDefault("STOKRIG_PROFILE", "");
        Path named = profile != null ? profile : variable.isEmpty() ? null : profilePath(variable);
        if (named == null) {
            return Optional.of(Path.of(RESULTS_FOLDER, BackendResults.FILE_NAME))
                    .filter(Files::exists);
        }
        return Optional.of(Files.isDirectory(named) ? named.resolve(BackendResults.FILE_NAME) : named);
    }

    private static Path profilePath(String variable) {
        try {
            return Path.of(variable);
        } catch (InvalidPathException e) {
            throw new BadInputException("STOKRIG_PROFILE is not a path: " + e.getMessage(), e);
        }
    }

    private static Optional<Backend> follow(Path file, int points, Terminal terminal) {
        Profile measured = Profile.read(file);
        if (!measured.machine().equals(Machine.current())) {
            terminal.warn(
                    file + " was measured on another CPU or JVM (" + measured.machine() + "), so it is not followed");
            return Optional.empty();
        }
        Optional<String> recommended = measured.forOneCommand(points);
        if (recommended.isPresent() && measured.isAGuessFor(points)) {
            terminal.warn(file + " timed at most " + measured.mostPoints() + " points, so its choice may be slow here;"
                    + " run 'stokrig bench' again, or name a backend with --backend");
        }
        try {
            return recommended.map(backend -> announce(Backends.named(backend), "recommended by " + file, terminal));
        } catch (BackendUnavailableException | IllegalArgumentException e) {
            terminal.warn(file + " is not followed: " + e.getMessage());
            return Optional.empty();
        }
    }

    private static Backend announce(Backend backend, String reason, Terminal terminal) {
        terminal.note("backend: " + backend.name() + " (" + reason + ")");
        return backend;
    }
}
