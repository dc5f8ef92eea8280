package org.stokrig.cli.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.concurrent.Callable;
import org.stokrig.cli.output.Terminal;
import org.stokrig.cli.output.TextTable;
import org.stokrig.internal.backends.Engine;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.BackendUnavailableException;
import org.stokrig.linalg.Backends;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code stokrig backends}. */
@Command(
        description = "List the backends, and for any that cannot run here, why not and what to do.",
        footer = "%nExample:%n  stokrig backends --json")
public final class BackendsCommand implements Callable<Integer> {
    private static final FileFormat FORMAT = new FileFormat("stokrig-backend-list", 1);

    private final Terminal terminal;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    public BackendsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        ObjectNode document = FORMAT.newDocument();
        ArrayNode list = document.putArray("backends");
        TextTable table = new TextTable("backend", "available", "threads", "kernel", "details");
        for (String name : Backends.names()) {
            ObjectNode entry = list.addObject().put("name", name);
            try {
                Backend backend = Backends.named(name);
                Engine engine = Engine.of(backend);
                entry.put("available", true)
                        .putNull("reason")
                        .put("description", backend.description())
                        .put("threads", engine.threads())
                        .put("kernel", engine.kernel().orElse(null))
                        .put("advice", engine.advice().orElse(null));
                table.add(name, "yes", "" + engine.threads(), engine.kernel().orElse(""), backend.description());
                engine.advice().ifPresent(advice -> terminal.warn(name + ": " + advice));
            } catch (BackendUnavailableException e) {
                entry.put("available", false).put("reason", e.getMessage());
                table.add(name, "no", "", "", String.valueOf(e.getMessage()));
            }
        }
        if (json) {
            terminal.print(document);
        } else {
            table.print(terminal);
        }
        return 0;
    }
}
