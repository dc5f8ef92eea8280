package org.stokrig.internal.link;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;
import org.stokrig.internal.warning.Digits;

/** The log link at two bounds at once: η = log(μ − lower) − log(upper − μ). */
record LogitLink(double lower, double upper) implements LinkFunction {
    static final String TYPE = "logit";

    LogitLink {
        Fields.check(lower < upper, "the link's bounds are out of order");
    }

    @Override
    public double mean(double latent) {
        return lower + (upper - lower) / (1 + Math.exp(-latent));
    }

    @Override
    public double latent(double mean) {
        return Math.log((mean - lower) / (upper - mean));
    }

    @Override
    public double slope(double latent) {
        return (upper - lower) * Math.exp(logSteepness(latent));
    }

    @Override
    public double logSteepness(double latent) {
        return -Math.abs(latent) - 2 * Math.log1p(Math.exp(-Math.abs(latent)));
    }

    @Override
    public String formula() {
        return "log(" + LogLink.distance(lower) + ") - log(" + Digits.six(upper) + " - mean)";
    }

    @Override
    public ObjectNode toJson() {
        return Json.object().put("type", TYPE).put("lower", lower).put("upper", upper);
    }
}
