package org.stokrig.internal.link;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;
import org.stokrig.internal.warning.Digits;

/**
 * μ = bound + scale·exp(η).
 *
 * @param scale negative for a response that lies below its bound
 */
record LogLink(double bound, double scale) implements LinkFunction {
    static final String TYPE = "log";

    /** Keeps the square of an interval's width finite, however far a point lies from the data. */
    private static final double LARGEST_LATENT = 100;

    LogLink {
        Fields.check(scale != 0, "the link's scale is zero");
    }

    @Override
    public double mean(double latent) {
        return bound + slope(latent);
    }

    @Override
    public double latent(double mean) {
        return Math.log((mean - bound) / scale);
    }

    @Override
    public double slope(double latent) {
        return scale * Math.exp(Math.min(latent, LARGEST_LATENT));
    }

    @Override
    public double logSteepness(double latent) {
        return latent;
    }

    @Override
    public String formula() {
        return scale > 0 ? "log(" + distance(bound) + ")" : "log(" + Digits.six(bound) + " - mean)";
    }

    static String distance(double bound) {
        return bound == 0 ? "mean" : "mean " + (bound > 0 ? "- " : "+ ") + Digits.six(Math.abs(bound));
    }

    @Override
    public ObjectNode toJson() {
        return Json.object().put("type", TYPE).put("bound", bound).put("scale", scale);
    }
}
