package org.stokrig.cli.command;

import java.util.List;
import java.util.concurrent.Callable;
import org.stokrig.cli.loop.Setup;
import org.stokrig.cli.option.StartOptions;
import org.stokrig.cli.output.RequestTable;
import org.stokrig.cli.output.RowOutput;
import org.stokrig.cli.output.Terminal;
import org.stokrig.decision.RunRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code stokrig start}. */
@Command(
        description = "Write the first runs to make: every design at a space-filling sample of the law.",
        footer = "%nA row's seed is that of its first replication; the others count up from it.%n"
                + "%nExample:%n  stokrig start --designs lean,ample --law demand=uniform:2:8 --law lead=integer:1:4")
public final class StartCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private StartOptions options;

    @Mixin
    private RowOutput output;

    public StartCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        RowOutput.Rows rows = output.open(terminal, options.inputs());
        Setup setup = options.read(terminal);
        List<RunRequest> requests = setup.firstRequests();
        int distinct = requests.size() / setup.designs().size();
        if (distinct < setup.points()) {
            terminal.note("only " + distinct + " of the " + setup.points()
                    + " points are distinct, so some have more replications");
        }
        RequestTable.write(rows, setup.covariates(), setup.law(), requests);
        return 0;
    }
}
