package org.stokrig.internal.covariance;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

/** A kernel as JSON. */
public final class KernelJson {
    private KernelJson() {}

    public static ObjectNode write(Kernel kernel) {
        ObjectNode json = Json.object().put("name", kernel.family().toString()).put("tau2", kernel.tau2());
        return switch (KernelTypes.of(kernel).shape()) {
            case NONE -> json;
            case RATES -> json.put("form", Fields.nameOf(kernel.form())).set("phi", Json.array(kernel.phi()));
            case OFFSET -> json.put("offset", kernel.offset());
        };
    }

    public static Kernel read(JsonNode json) {
        KernelFamily family = KernelFamily.parse(Fields.text(json, "name"));
        double tau2 = Fields.number(json, "tau2");
        Shape shape = KernelTypes.of(family).shape();
        return switch (shape) {
            case NONE -> shape.kernel(family, Form.RADIAL, tau2);
            case RATES ->
                shape.kernel(family, Fields.choice(json, "form", Form.class), tau2, Fields.numbers(json, "phi"));
            case OFFSET -> shape.kernel(family, Form.RADIAL, tau2, Fields.number(json, "offset"));
        };
    }

    /** Reads a kernel, and checks that it suits the points {@code x}. */
    public static Kernel read(JsonNode json, double[][] x) {
        Kernel kernel = read(json);
        Covariance.of(kernel, x.length, ScalarBlockMath.INSTANCE).requireInDomain(x);
        return kernel;
    }
}
