package org.stokrig.internal.noise;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.numeric.Monomials;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;

/** A polynomial with a floor. */
@SuppressWarnings("ArrayRecordComponent")
record PolynomialVariance(Monomials monomials, double[] coefficients, double floor) implements NoiseFunction {
    static final String TYPE = "polynomial";

    @Override
    public double[] at(double[][] x, BlockMath math) {
        return IntStream.range(0, x[0].length)
                .mapToDouble(i -> Math.max(floor, monomials.combine(coefficients, x, i)))
                .toArray();
    }

    @Override
    public ObjectNode toJson() {
        ObjectNode json = Json.object().put("type", TYPE).put("floor", floor);
        json.set("centres", Json.array(monomials.centres()));
        json.set("scales", Json.array(monomials.scales()));
        ArrayNode terms = json.putArray("terms");
        monomials.terms().forEach(term -> term.forEach(terms.addArray()::add));
        return json.set("coefficients", Json.array(coefficients));
    }

    static NoiseFunction fromJson(JsonNode json, int dimension) {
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
        return new PolynomialVariance(
                new Monomials(centres, scales, terms), coefficients, NoiseFunctions.variance(json, "floor"));
    }
}
