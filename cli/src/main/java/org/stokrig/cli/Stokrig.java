package org.stokrig.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.stokrig.cli.command.AllocateCommand;
import org.stokrig.cli.command.AssessCommand;
import org.stokrig.cli.command.BackendsCommand;
import org.stokrig.cli.command.BenchCommand;
import org.stokrig.cli.command.CompletionCommand;
import org.stokrig.cli.command.FitCommand;
import org.stokrig.cli.command.NextCommand;
import org.stokrig.cli.command.PlanCommand;
import org.stokrig.cli.command.PredictCommand;
import org.stokrig.cli.command.ReportCommand;
import org.stokrig.cli.command.RunCommand;
import org.stokrig.cli.command.SelectCommand;
import org.stokrig.cli.command.SimulateCommand;
import org.stokrig.cli.command.StartCommand;
import org.stokrig.cli.command.StudyCommand;
import org.stokrig.cli.command.SuggestCommand;
import org.stokrig.cli.command.UpdateCommand;
import org.stokrig.cli.command.VerifyCommand;
import org.stokrig.cli.output.ExitCode;
import org.stokrig.cli.output.StatusLine;
import org.stokrig.cli.output.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. Exit 0 is success, and {@link ExitCode} has the others. */
@Command(
        name = "stokrig",
        description = "Stochastic kriging: fit a model for each design to simulation runs, and predict at once.",
        mixinStandardHelpOptions = true,
        versionProvider = Stokrig.Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        exitCodeOnExecutionException = ExitCode.BUG,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100)
public final class Stokrig {
    private static final List<String> COMMANDS = List.of(
            "fit",
            "predict",
            "select",
            "assess",
            "plan",
            "allocate",
            "suggest",
            "next",
            "update",
            "start",
            "run",
            "simulate",
            "study",
            "backends",
            "verify",
            "bench",
            "report",
            "completion");

    private Stokrig() {}

    public static void main(String[] arguments) {
        // Otherwise picocli opens every jar in search of Groovy.
        System.setProperty("picocli.disable.closures", "true");
        Terminal terminal = new Terminal(
                System.in,
                writer(FileDescriptor.out),
                writer(FileDescriptor.err),
                System.getenv(),
                StatusLine::errorIsAScreen);
        String rehearsal = System.getProperty(Rehearsal.PROPERTY);
        System.exit(rehearsal == null ? run(terminal, arguments) : Rehearsal.run(terminal, Path.of(rehearsal)));
    }

    /** The parser for these arguments. */
    static CommandLine parser(Terminal terminal, String... arguments) {
        CommandLine line = new CommandLine(new Stokrig());
        // Reading a command's annotations takes time that a small fit would notice, so only the one named is read.
        boolean named = arguments.length > 0 && COMMANDS.contains(arguments[0]) && !arguments[0].equals("completion");
        for (String name : named ? List.of(arguments[0]) : COMMANDS) {
            line.addSubcommand(name, command(name, terminal));
        }
        HelpLayout.applyTo(line);
        Execution execution = new Execution(terminal);
        return line.setOut(terminal.help())
                .setErr(terminal.err())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionStrategy(execution)
                .setParameterExceptionHandler(execution)
                .setExecutionExceptionHandler(execution);
    }

    static int run(Terminal terminal, String... arguments) {
        try {
            int status =
                    parser(terminal, arguments).execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
            if (terminal.out().checkError() && status == 0) {
                terminal.note("stokrig: standard output cannot be written");
                return ExitCode.REFUSED;
            }
            return status;
        } catch (RuntimeException | Error e) {
            // Left to the JVM, these would exit 1, as a failed check does.
            return new Execution(terminal).fail(e);
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    private static Object command(String name, Terminal terminal) {
        return switch (name) {
            case "fit" -> new FitCommand(terminal);
            case "predict" -> new PredictCommand(terminal);
            case "select" -> new SelectCommand(terminal);
            case "assess" -> new AssessCommand(terminal);
            case "plan" -> new PlanCommand(terminal);
            case "allocate" -> new AllocateCommand(terminal);
            case "next" -> new NextCommand(terminal);
            case "suggest" -> new SuggestCommand(terminal);
            case "update" -> new UpdateCommand(terminal);
            case "start" -> new StartCommand(terminal);
            case "run" -> new RunCommand(terminal);
            case "simulate" -> new SimulateCommand(terminal);
            case "study" -> new StudyCommand(terminal);
            case "backends" -> new BackendsCommand(terminal);
            case "verify" -> new VerifyCommand(terminal);
            case "bench" -> new BenchCommand(terminal);
            case "report" -> new ReportCommand(terminal);
            case "completion" -> new CompletionCommand(terminal);
            default -> throw new IllegalStateException("no class for the command " + name);
        };
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8)));
    }

    /** The version in the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "stokrig "
                        + Objects.requireNonNullElse(
                                Stokrig.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }
}
