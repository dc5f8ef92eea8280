package org.stokrig.io.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.stokrig.model.Observations;
import org.stokrig.model.internal.Monomials;
import org.stokrig.model.internal.NoiseFunction;

/** A fitted noise function as JSON. It is stored as fitted, so that a later estimator cannot change an old model. */
final class NoiseJson {
    private NoiseJson() {}

    static ObjectNode write(NoiseFunction noise) {
        ObjectNode json = Json.object();
        if (noise instanceof NoiseFunction.Constant constant) {
            json.put("type", "constant").put("variance", constant.variance());
        } else if (noise instanceof NoiseFunction.Nearest nearest) {
            json.put("type", "nearest").put("pooled", nearest.pooled());
        } else if (noise instanceof NoiseFunction.Polynomial polynomial) {
            json.put("type", "polynomial").put("floor", polynomial.floor());
            json.set("centres", Json.array(polynomial.monomials().centres()));
            json.set("scales", Json.array(polynomial.monomials().scales()));
            ArrayNode terms = json.putArray("terms");
            polynomial.monomials().terms().forEach(term -> term.forEach(terms.addArray()::add));
            json.set("coefficients", Json.array(polynomial.coefficients()));
        } else if (noise instanceof NoiseFunction.LogKriging kriging) {
            json.put("type", "log-kriging")
                    .put("level", kriging.level())
                    .put("least", kriging.least())
                    .put("most", kriging.most());
            json.set("kernel", KernelJson.write(kriging.kernel()));
            json.putArray("coordinates")
                    .addAll(Arrays.stream(kriging.points()).map(Json::array).toList());
            json.set("weights", Json.array(kriging.weights()));
        }
        return json;
    }

    static NoiseFunction read(JsonNode json, Observations runs) {
        String type = Fields.text(json, "type");
        return switch (type) {
            case "constant" -> new NoiseFunction.Constant(Fields.number(json, "variance"));
            case "nearest" -> new NoiseFunction.Nearest(runs, Fields.number(json, "pooled"));
            case "polynomial" ->
                new NoiseFunction.Polynomial(
                        monomials(json), Fields.numbers(json, "coefficients"), Fields.number(json, "floor"));
            case "log-kriging" ->
                new NoiseFunction.LogKriging(
                        KernelJson.readKernel(Fields.object(json, "kernel")),
                        Fields.rows(json, "coordinates"),
                        Fields.numbers(json, "weights"),
                        Fields.number(json, "level"),
                        Fields.number(json, "least"),
                        Fields.number(json, "most"));
            default -> throw new IllegalArgumentException("the noise has the unknown type '" + type + "'");
        };
    }

    private static Monomials monomials(JsonNode json) {
        List<List<Integer>> terms = Arrays.stream(Fields.rows(json, "terms"))
                .map(term -> Arrays.stream(term)
                        .mapToObj(covariate -> (int) covariate)
                        .toList())
                .toList();
        return new Monomials(Fields.numbers(json, "centres"), Fields.numbers(json, "scales"), terms);
    }
}
