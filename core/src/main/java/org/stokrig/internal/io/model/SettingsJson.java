package org.stokrig.internal.io.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import org.stokrig.internal.estimate.FixedParameters;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.solver.choice.Solvers;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;
import org.stokrig.kernel.Form;
import org.stokrig.model.Link;
import org.stokrig.model.Noise;
import org.stokrig.model.Trend;

/** The settings of a fit, as JSON. */
public final class SettingsJson {
    private SettingsJson() {}

    public static ObjectNode write(Settings settings) {
        ObjectNode json = Json.object()
                .put("kernel", settings.familiesName())
                .put("form", settings.form() == null ? "auto" : Fields.nameOf(settings.form()))
                .put("isotropic", settings.isotropic())
                .put("trend", Fields.nameOf(settings.trend()))
                .put("noise", settings.noise().toString())
                .put("seed", settings.seed())
                .put("solver", settings.solver())
                .put("link", Fields.nameOf(settings.link()));
        FixedParameters fixed = settings.fixed();
        fixed.phi()
                .forEach(json.putObject("fixed")
                        .put("tau2", fixed.tau2())
                        .put("offset", fixed.offset())
                        .putArray("phi")::add);
        return json;
    }

    public static Settings readSettings(JsonNode json) {
        JsonNode fixed = Fields.object(json, "fixed");
        return new Settings(
                Settings.parseFamilies(Fields.text(json, "kernel")),
                Fields.text(json, "form").equals("auto") ? null : Fields.choice(json, "form", Form.class),
                Fields.flag(json, "isotropic"),
                Fields.choice(json, "trend", Trend.class),
                Noise.parse(Fields.text(json, "noise")),
                new FixedParameters(
                        Fields.numberOrNull(fixed, "tau2"),
                        Arrays.stream(Fields.numbers(fixed, "phi")).boxed().toList(),
                        Fields.numberOrNull(fixed, "offset")),
                Fields.whole(json, "seed"),
                readSolver(json),
                json.has("link") ? Fields.choice(json, "link", Link.class) : Link.NONE);
    }

    static String readSolver(JsonNode json) {
        return Solvers.requireKnown(Fields.text(json, "solver"));
    }
}
