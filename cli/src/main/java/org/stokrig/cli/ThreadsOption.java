package org.stokrig.cli;

import picocli.CommandLine.Option;

/** The {@code --threads} option. */
final class ThreadsOption {
    @Option(names = "--threads", paramLabel = "N", description = "The most threads to use. Default: one per processor.")
    private int threads = Runtime.getRuntime().availableProcessors();

    int count() {
        if (threads < 1) {
            throw new IllegalArgumentException("--threads must be at least 1, not " + threads);
        }
        return threads;
    }
}
