package org.stokrig.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** {@code stokrig bench}. */
@Command(description = "Time the backends.")
final class BenchCommand implements Callable<Integer> {
    BenchCommand(Terminal terminal) {}

    @Override
    public Integer call() {
        return 0;
    }
}
