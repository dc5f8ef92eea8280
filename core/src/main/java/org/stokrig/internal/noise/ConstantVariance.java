package org.stokrig.internal.noise;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.storage.Json;

/** The same variance everywhere. */
public record ConstantVariance(double variance) implements NoiseFunction {
    static final String TYPE = "constant";

    @Override
    public double[] at(double[][] x, BlockMath math) {
        double[] variances = new double[x[0].length];
        Arrays.fill(variances, variance);
        return variances;
    }

    @Override
    public NoiseFunction times(double factor) {
        return new ConstantVariance(factor * variance);
    }

    @Override
    public ObjectNode toJson() {
        return Json.object().put("type", TYPE).put("variance", variance);
    }
}
