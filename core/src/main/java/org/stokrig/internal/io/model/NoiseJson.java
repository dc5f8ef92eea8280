package org.stokrig.internal.io.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.stokrig.internal.covariance.KernelSum;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.table.Names;
import org.stokrig.internal.noise.NoiseFunction;
import org.stokrig.internal.numeric.Monomials;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;
import org.stokrig.model.Observations;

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
            json.set("kernel", SettingsJson.write(kriging.sum().kernel()));
            json.putArray("coordinates")
                    .addAll(Arrays.stream(kriging.sum().points())
                            .map(Json::array)
                            .toList());
            json.set("weights", Json.array(kriging.sum().weights()));
        }
        return json;
    }

    static NoiseFunction read(JsonNode json, Observations runs) {
        String type = Fields.text(json, "type");
        int dimension = runs.covariates().size();
        return switch (type) {
            case "constant" -> new NoiseFunction.Constant(variance(json, "variance"));
            case "nearest" -> new NoiseFunction.Nearest(runs, variance(json, "pooled"));
            case "polynomial" -> polynomial(json, dimension);
            case "log-kriging" -> logKriging(json, dimension);
            default -> throw new BadInputException("the noise has the unknown type " + Names.quote(type));
        };
    }

    private static double variance(JsonNode json, String field) {
        double variance = Fields.number(json, field);
        Fields.check(variance >= 0, "the noise's field '" + field + "' is negative");
        return variance;
    }

    private static NoiseFunction polynomial(JsonNode json, int dimension) {
        double[] centres = Fields.numbers(json, "centres");
        double[] scales = Fields.numbers(json, "scales");
        double[] coefficients = Fields.numbers(json, "coefficients");
        List<List<Integer>> terms = Arrays.stream(Fields.rows(json, "terms"))
                .map(term -> Arrays.stream(term)
                        .mapToObj(covariate -> (int) covariate)
                        .toList())
                .toList();
        Fields.check(
                centres.length == dimension
                        && scales.length == dimension
                        && Arrays.stream(scales).allMatch(scale -> scale > 0)
                        && coefficients.length == terms.size()
                        && terms.stream().flatMap(List::stream).allMatch(j -> j >= 0 && j < dimension),
                "the noise's polynomial does not suit the covariates");
        return new NoiseFunction.Polynomial(
                new Monomials(centres, scales, terms), coefficients, variance(json, "floor"));
    }

    private static NoiseFunction logKriging(JsonNode json, int dimension) {
        double[][] points = Fields.rows(json, "coordinates");
        double[] weights = Fields.numbers(json, "weights");
        Fields.check(
                points.length == dimension && Arrays.stream(points).allMatch(list -> list.length == weights.length),
                "the noise's points do not suit its weights or the covariates");
        return new NoiseFunction.LogKriging(
                new KernelSum(SettingsJson.readKernel(Fields.object(json, "kernel"), points), points, weights),
                Fields.number(json, "level"),
                Fields.number(json, "least"),
                Fields.number(json, "most"));
    }
}
