package org.stokrig.internal.noise;

import com.fasterxml.jackson.databind.JsonNode;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.storage.Fields;
import org.stokrig.model.Observations;

/** Reads any {@link NoiseFunction}. */
public final class NoiseFunctions {
    private NoiseFunctions() {}

    public static NoiseFunction fromJson(JsonNode json, Observations runs) {
        String type = Fields.text(json, "type");
        return switch (type) {
            case ConstantVariance.TYPE -> new ConstantVariance(variance(json, "variance"));
            case NearestVariance.TYPE -> NearestVariance.fromJson(json, runs);
            case PolynomialVariance.TYPE ->
                PolynomialVariance.fromJson(json, runs.covariates().size());
            case KrigedVariance.TYPE ->
                KrigedVariance.fromJson(json, runs.covariates().size());
            default -> throw new BadInputException("the noise has the unknown type '" + type + "'");
        };
    }

    static double variance(JsonNode json, String field) {
        double variance = Fields.number(json, field);
        Fields.check(variance >= 0, "the noise's field '" + field + "' is negative");
        return variance;
    }
}
