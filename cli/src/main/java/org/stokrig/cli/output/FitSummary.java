package org.stokrig.cli.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.covariance.KernelJson;
import org.stokrig.internal.covariance.KernelTypes;
import org.stokrig.internal.covariance.Shape;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.internal.storage.Json;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.model.KrigingModel;

/** What a fit found, for the user. */
public final class FitSummary {
    private static final FileFormat FORMAT = new FileFormat("stokrig-fit", 1);

    private FitSummary() {}

    /** Says which solver and link each design got, and gives its warnings. */
    public static void warn(DesignSet designs, Terminal terminal) {
        if (designs.models().values().stream()
                        .map(FitSummary::solver)
                        .distinct()
                        .count()
                == 1) {
            terminal.note(
                    "solver: " + solver(designs.models().values().iterator().next()));
        } else {
            designs.models().forEach((name, model) -> terminal.note("solver for '" + name + "': " + solver(model)));
        }
        if (!linksDiffer(designs)) {
            terminal.note("link: " + link(designs.models().values().iterator().next()));
        }
        designs.models()
                .forEach((name, model) -> model.warnings()
                        .forEach(warning -> terminal.warn(
                                designs.models().size() == 1 ? warning : "design '" + name + "': " + warning)));
    }

    /** If so, each design's link is in the table. */
    private static boolean linksDiffer(DesignSet designs) {
        return designs.models().values().stream()
                        .map(FitSummary::link)
                        .distinct()
                        .count()
                > 1;
    }

    private static String link(KrigingModel model) {
        return hasLink(model) ? model.link() : "none";
    }

    private static boolean hasLink(KrigingModel model) {
        return FittedModel.of(model).state().weighting().link() != null;
    }

    private static String solver(KrigingModel model) {
        int rank = FittedModel.of(model).rank();
        int neighbours = FittedModel.of(model).state().solver().neighbours();
        String detail = neighbours > 0
                ? String.format(
                        Locale.ROOT,
                        "%d neighbours; twice as many would lower the MSE by %.1f%%",
                        neighbours,
                        100 * model.approximationError())
                : !FittedModel.of(model).isExact()
                        ? String.format(
                                Locale.ROOT,
                                "rank %d; what it leaves out is %.2g%% of the MSE, and included in it",
                                rank,
                                100 * model.approximationError())
                        : rank > 0 ? "exact, rank " + rank : "exact";
        return model.solver() + " (" + detail + ")";
    }

    public static void print(DesignSet designs, Terminal terminal) {
        boolean showsLinks = linksDiffer(designs);
        TextTable table = new TextTable(
                "design",
                "points",
                "runs",
                "kernel",
                "log-likelihood",
                "tau2",
                "phi or offset",
                showsLinks ? "link" : "");
        designs.models().forEach((name, model) -> {
            Kernel kernel = model.kernel();
            boolean hasForm = KernelTypes.of(kernel).shape() == Shape.RATES
                    && designs.covariates().size() > 1;
            double[] shape = KernelTypes.of(kernel).shape().of(kernel);
            table.add(
                    name,
                    model.observations().size(),
                    model.observations().runs(),
                    kernel.family() + (hasForm ? " " + Fields.nameOf(kernel.form()) : ""),
                    String.format(Locale.ROOT, "%.3f", model.logLikelihood()),
                    kernel.tau2(),
                    Arrays.stream(shape).mapToObj(TextTable::format).collect(Collectors.joining(":")),
                    showsLinks ? link(model) : "");
        });
        table.print(terminal);
    }

    public static ObjectNode toJson(DesignSet designs, Backend backend) {
        ObjectNode json = FORMAT.newDocument().put("backend", backend.name());
        json.set("covariates", Json.array(designs.covariates()));
        ArrayNode list = json.putArray("designs");
        designs.models().forEach((name, model) -> {
            ObjectNode kernel = KernelJson.write(model.kernel());
            ObjectNode design = list.addObject()
                    .put("name", name)
                    .put("points", model.observations().size())
                    .put("runs", model.observations().runs())
                    .put("logLikelihood", model.logLikelihood())
                    .put("kernel", kernel.remove("name").textValue());
            design.setAll(kernel);
            design.set("phi", Json.array(model.kernel().phi()));
            design.set("beta", Json.array(model.beta()));
            int rank = FittedModel.of(model).rank();
            int neighbours = FittedModel.of(model).state().solver().neighbours();
            design.put("solver", model.solver().toString())
                    .put("rank", rank > 0 ? Integer.valueOf(rank) : null)
                    .put("neighbours", neighbours > 0 ? Integer.valueOf(neighbours) : null)
                    .put("approximationError", model.approximationError());
            design.put("link", hasLink(model) ? "log" : "none").put("latent", model.link());
            design.put("jitter", model.jitter()).set("warnings", Json.array(model.warnings()));
        });
        return json;
    }
}
