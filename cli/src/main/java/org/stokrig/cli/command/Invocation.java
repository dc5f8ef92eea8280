package org.stokrig.cli.command;

import picocli.CommandLine.Model.CommandSpec;

/** How a running command was called. */
final class Invocation {
    private Invocation() {}

    /** The command line, to be recorded with the results. */
    static String commandLine(CommandSpec spec) {
        return "stokrig " + String.join(" ", spec.commandLine().getParseResult().originalArgs());
    }
}
