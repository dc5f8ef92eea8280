package org.stokrig.internal.estimate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.Sensitivity;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;
import org.stokrig.model.Prediction;

/**
 * What estimating the parameters adds to the mean squared error: it becomes MSE·inflation + Σ (direction·slopes)²,
 * where the slopes are the predicted mean's derivatives in the parameters.
 *
 * <p>The directions are a root of a multiple of the parameters' covariance. One multiple is the error that the estimate
 * makes, and a second is what the MSE at estimated parameters falls short by (Kackar and Harville; Zimmerman and
 * Cressie).
 *
 * <p>The inflation is 1 + 2.5·h·k/m + (1 − h)·e, for k parameters and m points. Here h is the mean weight of a point's
 * own value in its prediction, and e the relative variance of the noise's estimated level. At ties the multiple is 1,
 * and the middle term is left out.
 *
 * @param inflation allows for an estimated scale, as Student's t has a greater variance than the normal law
 * @param directions each over the parameters of {@link Sensitivity}; none if they matter too little to pay for
 */
@SuppressWarnings("ArrayRecordComponent")
public record ParameterError(double inflation, double[][] directions) {
    /** Of a model whose parameters are all known. */
    public static final ParameterError NONE = new ParameterError(1, new double[0][]);

    /** A little more than the theory's 2, since that leaves out the mean's curvature in the parameters. */
    private static final double MULTIPLE = 2.5;

    /** Of each log parameter, where the data say nothing of it. */
    private static final double WIDEST_DEVIATION = 2;

    /** A share of the MSE that is smaller than this on average is taken to be the same everywhere. */
    private static final double NEGLIGIBLE_SHARE = 0.05;

    private static final int PROBES = 48;

    /**
     * The error of {@code estimate}.
     *
     * @param noiseError the relative variance of the noise's level, if that was not estimated with the kernel
     * @param firstOrder whether to count the estimate's own error alone, where the rest would overstate it
     */
    public static ParameterError of(
            MaximumLikelihood estimate,
            Sample sample,
            Posterior posterior,
            Sensitivity sensitivity,
            double noiseError,
            boolean firstOrder) {
        SearchSpace space = estimate.space();
        DMatrixRMaj full = sensitivity.information();
        DMatrixRMaj precision = space.information(estimate.maximum().x(), full);
        int size = precision.numRows;
        for (int i = 0; i < size; i++) {
            precision.add(i, i, 1 / (WIDEST_DEVIATION * WIDEST_DEVIATION));
        }
        double levelError =
                space.count(SearchSpace.Kind.NOISE) > 0 ? 1 / precision.get(size - 1, size - 1) : noiseError;
        // With the precision as RᵀR, the covariance is R⁻¹R⁻ᵀ.
        if (MatrixFeatures_DDRM.hasUncountable(precision)
                || !DecompositionFactory_DDRM.chol(size, false).decompose(precision)
                || !CommonOps_DDRM.invert(precision)) {
            return NONE;
        }
        CommonOps_DDRM.scale(firstOrder ? 1 : Math.sqrt(MULTIPLE), precision);
        DMatrixRMaj root = CommonOps_DDRM.multTransAB(precision, space.jacobian(full.numRows), null);
        double[][] directions = new double[size][];
        Arrays.setAll(directions, k -> Arrays.copyOfRange(root.data, k * root.numCols, (k + 1) * root.numCols));

        Sample probes = sample.select(Arrays.copyOf(sample.shuffledOrder(0), Math.min(PROBES, sample.size())));
        double[] mses = posterior.predict(probes.x(), 1).stream()
                .mapToDouble(Prediction::mse)
                .toArray();
        // The share of its own point's prediction that a sample mean makes: near 1, the kernel sets the MSE, and near 0
        // the noise does.
        double leverage = IntStream.range(0, mses.length)
                .mapToDouble(i -> mses[i] < probes.errors()[i] ? mses[i] / probes.errors()[i] : 1)
                .average()
                .orElseThrow();
        double kernelError = firstOrder ? 0 : MULTIPLE * space.freeParameters() / sample.size();
        ParameterError error = new ParameterError(1 + leverage * kernelError + (1 - leverage) * levelError, directions);
        double share = IntStream.range(0, mses.length)
                        .mapToDouble(i -> error.along(sensitivity.meanSlopes(probes.x(), i)))
                        .sum()
                / Arrays.stream(mses).sum();
        return share < NEGLIGIBLE_SHARE && sample.size() > MaximumLikelihood.SMALL_SAMPLE
                ? new ParameterError(error.inflation + share, new double[0][])
                : error;
    }

    /** Σ (direction·slopes)². */
    public double along(double[] slopes) {
        double sum = 0;
        for (double[] direction : directions) {
            double change = GramSchmidt.dot(direction, slopes);
            sum += change * change;
        }
        return sum;
    }

    public boolean isNone() {
        return inflation == 1 && directions.length == 0;
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.object().put("inflation", inflation);
        json.putArray("directions")
                .addAll(Arrays.stream(directions).map(Json::array).toList());
        return json;
    }

    /** Reads the error of a kernel that has so many parameters besides τ². */
    public static ParameterError fromJson(JsonNode json, int shapes) {
        ParameterError error = new ParameterError(Fields.number(json, "inflation"), Fields.rows(json, "directions"));
        Fields.check(
                error.inflation >= 1
                        && Arrays.stream(error.directions).allMatch(direction -> direction.length == shapes + 2),
                "the parameters' error does not suit the kernel");
        return error;
    }
}
