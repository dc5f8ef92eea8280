package org.stokrig.internal.link;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.storage.Fields;

/** Ties the mean response μ to the latent value η, which is what the Gaussian process describes. */
public interface LinkFunction {
    double mean(double latent);

    double latent(double mean);

    /** dμ/dη. */
    double slope(double latent);

    /** log |dμ/dη|, less a constant that takes the response's units out of it. */
    double logSteepness(double latent);

    /** η as a formula in {@code mean}. */
    String formula();

    ObjectNode toJson();

    static LinkFunction fromJson(JsonNode json) {
        String type = Fields.text(json, "type");
        return switch (type) {
            case LogLink.TYPE -> new LogLink(Fields.number(json, "bound"), Fields.number(json, "scale"));
            case LogitLink.TYPE -> new LogitLink(Fields.number(json, "lower"), Fields.number(json, "upper"));
            default -> throw new BadInputException("the link has the unknown type '" + type + "'");
        };
    }
}
