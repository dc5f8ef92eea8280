package org.stokrig.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.stokrig.decision.DesignSet;
import org.stokrig.io.internal.Fields;
import org.stokrig.io.internal.Json;
import org.stokrig.io.internal.KernelJson;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;

/** What a fit found, for the user. */
final class FitSummary {
    private FitSummary() {}

    static void warn(DesignSet designs, Terminal terminal) {
        designs.models()
                .forEach((name, model) -> model.warnings()
                        .forEach(warning -> terminal.warn(
                                designs.models().size() == 1 ? warning : "design '" + name + "': " + warning)));
    }

    static void print(DesignSet designs, Terminal terminal) {
        TextTable table =
                new TextTable("design", "points", "runs", "kernel", "log-likelihood", "tau2", "phi or offset");
        designs.models().forEach((name, model) -> {
            Kernel kernel = model.kernel();
            boolean hasForm =
                    kernel.family().isStationary() && designs.covariates().size() > 1;
            double[] shape = kernel.family().degree() > 0 ? new double[] {kernel.offset()} : kernel.phi();
            table.add(
                    name,
                    model.observations().size(),
                    model.observations().runs(),
                    kernel.family() + (hasForm ? " " + Fields.nameOf(kernel.form()) : ""),
                    String.format(Locale.ROOT, "%.3f", model.logLikelihood()),
                    kernel.tau2(),
                    Arrays.stream(shape).mapToObj(TextTable::format).collect(Collectors.joining(":")));
        });
        table.print(terminal);
    }

    static ObjectNode toJson(DesignSet designs, Backend backend) {
        ObjectNode json = Json.object().put("backend", backend.name());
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
            design.put("jitter", model.jitter()).set("warnings", Json.array(model.warnings()));
        });
        return json;
    }
}
