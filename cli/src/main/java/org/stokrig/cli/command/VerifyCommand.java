package org.stokrig.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.stokrig.cli.option.SuiteOptions;
import org.stokrig.cli.output.ExitCode;
import org.stokrig.cli.output.Outputs;
import org.stokrig.cli.output.Terminal;
import org.stokrig.cli.output.TextTable;
import org.stokrig.internal.reports.Claims;
import org.stokrig.internal.results.VerificationResults;
import org.stokrig.internal.verification.Verifier;
import org.stokrig.internal.verification.harness.CheckGroup;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.internal.verification.harness.Outcome;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.linalg.BackendUnavailableException;
import org.stokrig.linalg.Backends;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code stokrig verify}. */
@Command(
        description = "Check the backends and the mathematics on this machine, and write verification.json.",
        footer = "%nExamples:%n  stokrig verify --quick --backends simd%n  stokrig verify --only theorem3 --seed 7")
public final class VerifyCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Spec
    private CommandSpec spec;

    @Mixin
    private SuiteOptions suite;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the checks' random data. Default: 0.")
    private long seed;

    @Option(
            names = "--only",
            paramLabel = "GROUP",
            split = ",",
            description = "The groups of checks to run, such as theorem3 or backend. Default: all.")
    private List<String> only = new ArrayList<>();

    public VerifyCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Outputs.requireFolder(suite.out(), "verification.json");
        Depth depth = suite.depth();
        List<String> backends = suite.backends();
        List<CheckGroup> groups = only.isEmpty() ? Verifier.GROUPS : Verifier.groupsNamed(only);
        int threads = suite.threads();
        Outputs.makeFolder(suite.out());
        List<Outcome> outcomes = new ArrayList<>();
        for (String name : backends) {
            try {
                Trial trial = new Trial(Backends.named(name).withThreads(threads), depth, seed);
                for (CheckGroup group : groups) {
                    if (group.runsOn(name, backends)) {
                        terminal.note("checking " + group.id() + " on " + name);
                        outcomes.addAll(group.run(trial, backends));
                    }
                }
            } catch (BackendUnavailableException e) {
                outcomes.add(Verifier.notLoaded(name, e));
            }
        }
        VerificationResults results = Verifier.results(outcomes, depth, seed, Invocation.commandLine(spec));
        Path file = suite.out().resolve(VerificationResults.FILE_NAME);
        VerificationResults.FORMAT.write(results, file);
        List<Outcome> failures =
                outcomes.stream().filter(outcome -> !outcome.check().passed()).toList();
        if (suite.json()) {
            failures.forEach(failure -> terminal.note("FAILED " + Verifier.describe(failure, depth, seed)));
            terminal.print(VerificationResults.FORMAT.toJson(results));
        } else {
            printClaims(results, terminal);
            failures.forEach(failure -> terminal.print("FAILED %s", Verifier.describe(failure, depth, seed)));
            terminal.print("%s", Claims.counts(results));
        }
        terminal.note("wrote " + file);
        ReportCommand.reportOn(suite.out(), terminal);
        return failures.isEmpty() ? 0 : ExitCode.FAILED;
    }

    static void printClaims(VerificationResults results, Terminal terminal) {
        Claims claims = Claims.of(results).inAscii();
        TextTable table = new TextTable(claims.header().toArray(String[]::new));
        claims.rows().forEach(row -> table.add(row.toArray()));
        table.print(terminal);
    }
}
