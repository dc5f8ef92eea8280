package org.stokrig.cli;

import org.stokrig.cli.option.OptionLimits;
import org.stokrig.cli.output.ExitCode;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.failure.Failure;
import picocli.CommandLine;

/**
 * Runs a parsed command, and turns what goes wrong into a message and an exit code. It is a class because a lambda
 * would keep picocli's interfaces out of the class archive.
 */
record Execution(Terminal terminal)
        implements CommandLine.IExecutionStrategy,
                CommandLine.IParameterExceptionHandler,
                CommandLine.IExecutionExceptionHandler {
    @Override
    public int execute(CommandLine.ParseResult parsed) {
        try {
            OptionLimits.check(parsed);
        } catch (BadInputException e) {
            throw new CommandLine.ExecutionException(parsed.commandSpec().commandLine(), e.toString(), e);
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    @Override
    public int handleParseException(CommandLine.ParameterException e, String[] arguments) {
        String help = e.getCommandLine().getCommandSpec().qualifiedName() + " --help";
        terminal.note("stokrig: " + e.getMessage() + " (see " + help + ")");
        return ExitCode.REFUSED;
    }

    @Override
    public int handleExecutionException(Exception e, CommandLine line, CommandLine.ParseResult parsed) {
        return fail(e);
    }

    int fail(Throwable thrown) {
        if (Failure.of(thrown) == Failure.BUG) {
            terminal.note("stokrig: this is a fault in stokrig, not in your input; please report it with what follows");
            thrown.printStackTrace(terminal.err());
            return ExitCode.BUG;
        }
        terminal.note("stokrig: "
                + (thrown instanceof OutOfMemoryError
                        ? "out of memory; raise Java's limit with -Xmx in JAVA_OPTS, or use fewer points"
                        : thrown.getMessage()));
        return ExitCode.REFUSED;
    }
}
