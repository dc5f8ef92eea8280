package org.stokrig.cli.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.option.BackendOptions;
import org.stokrig.cli.option.ConstraintOptions;
import org.stokrig.cli.option.GoalOptions;
import org.stokrig.cli.option.LawOptions;
import org.stokrig.cli.output.Outputs;
import org.stokrig.cli.output.Terminal;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Goal;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.reports.Aim;
import org.stokrig.internal.reports.Report;
import org.stokrig.internal.reports.page.PageFiles;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.internal.storage.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code stokrig report}. */
@Command(
        description = {
            "Write report.html and report.md from the results of bench, verify and study, and from model files.",
            "Several folders are also shown side by side. The goal, constraints and law say which designs win."
        },
        footer = "%nExamples:%n  stokrig report laptop server --out both%n  stokrig report model.json --maximize")
public final class ReportCommand implements Callable<Integer> {
    private static final FileFormat FORMAT = new FileFormat("stokrig-report", 1);

    private final Terminal terminal;

    @Parameters(
            paramLabel = "DIR|MODEL",
            description = "A folder of results, or a model file from fit. Default: stokrig-results.")
    private List<Path> inputs = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "The folder for the report. Default: the input, if it is one folder, or else stokrig-results.")
    private @Nullable Path out;

    @Mixin
    private GoalOptions goals;

    @Mixin
    private ConstraintOptions constraints;

    @Mixin
    private LawOptions law;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    public ReportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Ends a command that has left its results in a folder, with a report on all that the folder holds. */
    static void reportOn(Path folder, Terminal terminal) {
        terminal.out().flush();
        write(Report.of(List.of(folder), Aim.OWN), folder, terminal);
    }

    @Override
    public Integer call() {
        Path usual = Path.of(BackendOptions.RESULTS_FOLDER);
        List<Path> paths = inputs.isEmpty() ? List.of(usual) : inputs;
        Path folder = out != null ? out : paths.size() == 1 && Files.isDirectory(paths.get(0)) ? paths.get(0) : usual;
        Outputs.requireFolder(folder);
        // A wrong option is refused, where a model that cannot be read is only left out.
        goals.stated();
        constraints.inputsWith();
        Report report = Report.of(paths, this::aim);
        Outputs.makeFolder(folder);
        PageFiles files = write(report, folder, terminal);
        if (json) {
            ObjectNode result = FORMAT.newDocument()
                    .put("html", files.html().toString())
                    .put("markdown", files.markdown().toString());
            result.set("answers", Json.array(report.headlines()));
            result.set("problems", Json.array(report.problems()));
            terminal.print(result);
        } else {
            report.headlines().forEach(headline -> terminal.print("%s", headline));
        }
        return 0;
    }

    private Aim aim(StoredModel stored, DesignSet designs) {
        Goal goal = goals.orStrictest(designs.goal());
        ConstraintOptions.Loaded bounds = constraints.load(designs, goal);
        return new Aim(
                goal,
                bounds.selector(),
                law.isStated() ? Optional.of(law.read(stored, terminal)) : designs.law(),
                bounds.words());
    }

    private static PageFiles write(Report report, Path folder, Terminal terminal) {
        report.problems().forEach(problem -> terminal.warn("not in the report: " + problem));
        PageFiles files = report.write(folder);
        terminal.note("wrote " + files.html() + " and " + files.markdown());
        return files;
    }
}
