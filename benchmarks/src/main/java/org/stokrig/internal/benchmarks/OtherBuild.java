package org.stokrig.internal.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.results.BackendResults;

/** Finds the build that {@code --against} names, and builds it if need be. */
public final class OtherBuild {
    private OtherBuild() {}

    /** Takes a checkout, an unpacked archive, or a commit of the repository that this build comes from. */
    public static Build find(String name, Consumer<String> progress) {
        Path folder = folder(name).orElseGet(() -> checkOut(name, progress));
        if (Files.isRegularFile(folder.resolve(Build.JAR))) {
            return Build.of(name, folder.resolve(Build.JAR));
        }
        if (!Files.isRegularFile(folder.resolve("stokrig")) || !Files.isDirectory(folder.resolve("cli"))) {
            String hint = Files.exists(folder.resolve(BackendResults.FILE_NAME))
                    ? "; for a folder of results, use --baseline"
                    : "";
            throw new BadInputException(
                    "--against " + name + " is neither a checkout of stokrig nor its unpacked archive" + hint);
        }
        progress.accept("building " + name + ", unless it is up to date");
        run(folder, name + " cannot be built", "bash", "stokrig", "--version");
        return Build.of(name, folder.resolve(Build.CHECKOUT_JAR));
    }

    private static Optional<Path> folder(String name) {
        return Optional.of(new File(name))
                .filter(File::isDirectory)
                .map(folder -> folder.toPath().toAbsolutePath());
    }

    /** The copy stays under target/, so that the next comparison with this commit need not build it again. */
    private static Path checkOut(String commit, Consumer<String> progress) {
        Path repository = Build.ownCheckout().orElse(Path.of("").toAbsolutePath());
        String unknown = "--against " + commit + " is neither a folder nor a commit in " + repository;
        String id = run(
                repository,
                unknown,
                "git",
                "rev-parse",
                "--quiet",
                "--verify",
                "--end-of-options",
                commit + "^{commit}");
        String source = run(repository, unknown, "git", "rev-parse", "--absolute-git-dir");
        Path copy = repository.resolve("target").resolve("against").resolve(id);
        progress.accept("checking out " + commit + " in " + copy);
        String failure = commit + " cannot be checked out";
        run(repository, failure, "git", "init", "--quiet", copy.toString());
        run(copy, failure, "git", "fetch", "--quiet", "--depth=1", source, id);
        run(copy, failure, "git", "checkout", "--quiet", "--force", "--detach", id);
        return copy;
    }

    /** Returns the last line that the command printed. */
    private static String run(Path folder, String failure, String... command) {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        // An older launcher refuses some options. A git hook sets the others, which would lead git to the user's own
        // files.
        builder.environment().keySet().removeAll(Set.of("JAVA_OPTS", "GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"));
        try {
            Process process = builder.start();
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
            if (process.onExit().join().exitValue() != 0) {
                throw new BadInputException(failure + (output.isEmpty() ? "" : ": " + output));
            }
            return output.substring(output.lastIndexOf('\n') + 1);
        } catch (IOException e) {
            throw new BadInputException(failure + ": " + e.getMessage(), e);
        }
    }
}
