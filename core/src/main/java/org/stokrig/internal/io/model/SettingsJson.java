package org.stokrig.internal.io.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.estimate.FixedParameters;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Noise;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/** Kernels and the settings of a fit, as JSON. */
public final class SettingsJson {
    private SettingsJson() {}

    public static ObjectNode write(Kernel kernel) {
        ObjectNode json = Json.object().put("name", kernel.family().toString()).put("tau2", kernel.tau2());
        if (kernel.family().isStationary()) {
            json.put("form", Fields.nameOf(kernel.form())).set("phi", Json.array(kernel.phi()));
        } else if (kernel.family().degree() > 0) {
            json.put("offset", kernel.offset());
        }
        return json;
    }

    /** Reads a kernel, and checks that it suits the points {@code x}. */
    static Kernel readKernel(JsonNode json, double[][] x) {
        Kernel kernel = readKernel(json);
        Covariance.of(kernel, x.length, ScalarBlockMath.INSTANCE).requireInDomain(x);
        return kernel;
    }

    public static Kernel readKernel(JsonNode json) {
        KernelFamily family = KernelFamily.parse(Fields.text(json, "name"));
        double tau2 = Fields.number(json, "tau2");
        if (family.isStationary()) {
            return Kernel.stationary(
                    family, Fields.choice(json, "form", Form.class), tau2, Fields.numbers(json, "phi"));
        }
        return family.degree() > 0
                ? Kernel.polynomial(family.degree(), tau2, Fields.number(json, "offset"))
                : Kernel.brownian(tau2);
    }

    public static ObjectNode write(Settings settings) {
        ObjectNode json = Json.object()
                .put("kernel", settings.familiesName())
                .put("form", settings.form() == null ? "auto" : Fields.nameOf(settings.form()))
                .put("isotropic", settings.isotropic())
                .put("trend", Fields.nameOf(settings.trend()))
                .put("noise", settings.noise().toString())
                .put("seed", settings.seed())
                .put("solver", settings.solver().toString());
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
                readSolver(json));
    }

    static Solver readSolver(JsonNode json) {
        return Solver.parse(Fields.text(json, "solver"));
    }
}
