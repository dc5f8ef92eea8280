package org.stokrig.cli.option;

import org.stokrig.internal.failure.BadInputException;
import picocli.CommandLine.Option;

/** The {@code --threads} option. */
public final class ThreadsOption {
    @Option(names = "--threads", paramLabel = "N", description = "The most threads to use. Default: one per processor.")
    private int threads = Runtime.getRuntime().availableProcessors();

    public int count() {
        if (threads < 1) {
            throw new BadInputException("--threads must be at least 1, not " + threads);
        }
        return threads;
    }
}
