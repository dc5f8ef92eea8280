package org.stokrig.cli.option;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.backends.Engine;
import org.stokrig.internal.benchmarks.Profile;
import org.stokrig.internal.benchmarks.Work;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.Machine;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.BackendUnavailableException;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Observations;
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

    /**
     * The backend whose start and work together take the least time. Says which it is and why, unless the work is brief
     * and the user has named no backend or profile.
     */
    public Backend choose(Work work, Terminal terminal) {
        int count = threads.count();
        Choice choice = name.equals("auto")
                ? followProfile(work, terminal).orElseGet(() -> builtIn(work, terminal))
                : new Choice(Backends.named(name), "as asked");
        if (!work.isBrief() || !name.equals("auto") || namedProfile(terminal).isPresent()) {
            terminal.note("backend: " + choice.backend().name() + " (" + choice.reason() + ")");
            Backend chosen = choice.backend();
            Engine.of(chosen).advice().ifPresent(advice -> terminal.warn(chosen.name() + ": " + advice));
        }
        return work.suit(choice.backend().withThreads(count));
    }

    private record Choice(Backend backend, String reason) {}

    private static Choice builtIn(Work work, Terminal terminal) {
        return new Choice(
                Profile.builtIn(work).stream()
                        .flatMap(one -> ifAvailable(one, terminal).stream())
                        .findFirst()
                        .orElseThrow(),
                "the built-in choice; 'stokrig bench' measures a better one");
    }

    private Optional<Path> namedProfile(Terminal terminal) {
        String variable = terminal.environment().getOrDefault("STOKRIG_PROFILE", "");
        return Optional.ofNullable(profile != null ? profile : variable.isEmpty() ? null : profilePath(variable));
    }

    /** The backend for fitting these designs. */
    public Backend chooseForFit(Settings settings, Collection<Observations> designs, Terminal terminal) {
        Work work = Work.ofFit(settings, designs, threads.count());
        return work.warmUp(choose(work, terminal), settings, designs);
    }

    private static Optional<Backend> ifAvailable(String name, Terminal terminal) {
        try {
            return Optional.of(Backends.named(name));
        } catch (BackendUnavailableException unavailable) {
            terminal.warn(String.valueOf(unavailable.getMessage()));
            return Optional.empty();
        }
    }

    /** A partial run is passed over for the profile that it put aside, if there is one. */
    private Optional<Choice> followProfile(Work work, Terminal terminal) {
        Path named = namedProfile(terminal).orElse(null);
        Path file = named == null
                ? Path.of(RESULTS_FOLDER, BackendResults.FILE_NAME)
                : Files.isDirectory(named) ? named.resolve(BackendResults.FILE_NAME) : named;
        if (named == null && !Files.exists(file)) {
            return Optional.empty();
        }
        Profile measured = Profile.read(file);
        // Whoever names a partial run of version 1 has always had it followed.
        if (measured.whole() || (named != null && !measured.ranges().isEmpty())) {
            return follow(measured, file, work, terminal);
        }
        Path kept = file.resolveSibling(Profile.KEPT);
        if (Files.exists(kept)) {
            return follow(Profile.read(kept), kept, work, terminal);
        }
        if (named != null) {
            terminal.warn(
                    file + " is from a partial run, so it is not followed; a plain 'stokrig bench' makes a profile");
        }
        return Optional.empty();
    }

    private static Path profilePath(String variable) {
        try {
            return Path.of(variable);
        } catch (InvalidPathException e) {
            throw new BadInputException("STOKRIG_PROFILE is not a path: " + e.getMessage(), e);
        }
    }

    private static Optional<Choice> follow(Profile measured, Path file, Work work, Terminal terminal) {
        if (!measured.machine().equals(Machine.current())) {
            terminal.warn(
                    file + " was measured on another CPU or JVM (" + measured.machine() + "), so it is not followed");
            return Optional.empty();
        }
        if (!measured.ranges().isEmpty()) {
            terminal.note(file
                    + " is from an earlier release, which did not time the default fit; run 'stokrig bench' again");
        }
        for (String backend : measured.order(work)) {
            try {
                return Optional.of(new Choice(Backends.named(backend), "recommended by " + file));
            } catch (BackendUnavailableException | IllegalArgumentException e) {
                terminal.warn(file + " is not followed to " + backend + ": " + e.getMessage());
            }
        }
        return Optional.empty();
    }
}
