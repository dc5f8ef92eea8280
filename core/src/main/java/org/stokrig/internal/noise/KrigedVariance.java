package org.stokrig.internal.noise;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.covariance.KernelJson;
import org.stokrig.internal.covariance.KernelSum;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;

/**
 * exp(level + sum): the mean of a kriging model of the log variance.
 *
 * @param least with {@code most}, bounds the exponent, so that a slope in the data is not followed far beyond it
 */
record KrigedVariance(KernelSum sum, double level, double least, double most) implements NoiseFunction {
    static final String TYPE = "log-kriging";

    @Override
    public double[] at(double[][] x, BlockMath math) {
        double[] variances = sum.at(x, math);
        Arrays.setAll(variances, i -> Math.exp(Math.max(least, Math.min(most, level + variances[i]))));
        return variances;
    }

    @Override
    public KrigedVariance times(double factor) {
        double shift = Math.log(factor);
        return new KrigedVariance(sum, level + shift, least + shift, most + shift);
    }

    @Override
    public ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("type", TYPE)
                .put("level", level)
                .put("least", least)
                .put("most", most);
        json.set("kernel", KernelJson.write(sum.kernel()));
        json.putArray("coordinates")
                .addAll(Arrays.stream(sum.points()).map(Json::array).toList());
        return json.set("weights", Json.array(sum.weights()));
    }

    static NoiseFunction fromJson(JsonNode json, int dimension) {
        double[][] points = Fields.rows(json, "coordinates");
        double[] weights = Fields.numbers(json, "weights");
        Fields.check(
                points.length == dimension && Arrays.stream(points).allMatch(list -> list.length == weights.length),
                "the noise's points do not suit its weights or the covariates");
        return new KrigedVariance(
                new KernelSum(KernelJson.read(Fields.object(json, "kernel"), points), points, weights),
                Fields.number(json, "level"),
                Fields.number(json, "least"),
                Fields.number(json, "most"));
    }
}
