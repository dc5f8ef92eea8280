package org.stokrig.internal.verification.theorem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Measurement;
import org.stokrig.internal.verification.harness.Setting;
import org.stokrig.internal.verification.harness.Synthetic;
import org.stokrig.internal.verification.harness.Tolerance;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Prediction;
import org.stokrig.model.Trend;

/** Theorem 2: the trend part of the IMSE falls at least as fast as 1/(mn). And (6): the two parts make up the MSE. */
final class Theorem2 {
    private static final int N = Setting.REPLICATIONS;
    private static final String SWAPPED = "the process part is taken for the trend part";

    private Theorem2() {}

    static List<Check> check(Trial trial) {
        int largest = trial.depth().choose(240, 400, 1600);
        int repeats = trial.depth().choose(6, 8, 12);
        List<Check> checks = new ArrayList<>();
        for (Setting setting : Setting.bySmoothness(1)) {
            LearningCurve curve = LearningCurve.measure(trial, setting, Trend.CONSTANT, largest, 3, repeats);
            Imse last = curve.steps().get(2);
            checks.add(slope(curve, Imse::trend));
            checks.add(scaled(last, N, Trend.CONSTANT, Imse::trend));
            if (setting.kernel().family().equals(KernelFamily.EXPONENTIAL)) {
                checks.add(slope(curve, Imse::process).asControl(SWAPPED));
                checks.add(scaled(last, N, Trend.CONSTANT, Imse::process).asControl(SWAPPED));
            }
            if (setting.kernel().family().equals(KernelFamily.EXPONENTIAL)
                    || setting.kernel().family().equals(KernelFamily.LINEAR)) {
                checks.add(last.trend()
                        .atMost(
                                "theorem2.bound." + setting.name(),
                                "the trend part of the IMSE lies under the whole bound at m = " + largest,
                                setting.bounds().trend(largest, N),
                                "the theorem's inequality"));
            }
        }
        Setting plane = Setting.of(KernelFamily.MATERN_52, 2);
        checks.add(slope(LearningCurve.measure(trial, plane, Trend.LINEAR, largest, 3, repeats), Imse::trend));
        for (int n : new int[] {1, 10, 100}) {
            checks.add(scaled(
                    Imse.measure(trial, plane, Trend.LINEAR, largest, n, repeats), n, Trend.LINEAR, Imse::trend));
        }
        for (Trend trend : List.of(Trend.CONSTANT, Trend.LINEAR, Trend.QUADRATIC)) {
            checks.add(parts(trial, plane, trend, trend));
            checks.add(parts(trial, plane, trend, Trend.NONE).asControl("the trend term is dropped"));
        }
        return checks;
    }

    private static Check slope(LearningCurve curve, Function<Imse, Measurement> part) {
        return curve.slope(part)
                .atMost(
                        "theorem2.slope." + curve.setting().name(),
                        "the trend part of the IMSE falls at least as fast as 1/m, " + curve.range(),
                        -1,
                        "the theorem's rate")
                .with(curve.series("trend part", part));
    }

    /**
     * For large m, a regressor with the coefficients θ in the eigenfunctions adds Σθ²a²/(μ + a)² over Σθ²/(μ + a),
     * which is less than a = σ²/(mn).
     */
    private static Check scaled(Imse imse, int n, Trend trend, Function<Imse, Measurement> part) {
        Setting setting = imse.setting();
        return part.apply(imse)
                .times((double) imse.m() * n / setting.noiseVariance())
                .atMost(
                        "theorem2.scaled." + setting.name() + ".n" + n,
                        "mn/sigma^2 times the trend part of the IMSE is at most the number of regressors, at m = "
                                + imse.m(),
                        Synthetic.regressors(trend, new double[setting.d()]).length,
                        "what least squares would give without the process");
    }

    /** The MSE from the system [A F; Fᵀ 0], which does not split it, and the process part from A alone. */
    private static Check parts(Trial trial, Setting setting, Trend trend, Trend fitted) {
        int m = 60;
        UniformRandomProvider random = trial.random("parts");
        double[][] x = setting.sampling().sample(m, setting.d(), random);
        double[][] tests = Synthetic.uniform(random, 20, setting.d(), -0.5, 1.5);
        List<Prediction> found = Synthetic.fit(
                        trial.backend(),
                        setting.kernel(),
                        fitted,
                        x,
                        new double[m],
                        setting.noiseVariance(),
                        point -> N)
                .predict(tests);
        DMatrixRMaj bordered = system(setting, trend, x);
        DMatrixRMaj plain = system(setting, Trend.NONE, x);
        double condition = NormOps_DDRM.conditionP2(bordered);
        String id = "theorem2.parts." + Fields.nameOf(trend);
        List<Check> checks = new ArrayList<>();
        for (int i = 0; i < tests.length; i++) {
            Prediction at = found.get(i);
            double whole = mse(setting, trend, bordered, x, tests[i]);
            double process = mse(setting, Trend.NONE, plain, x, tests[i]);
            checks.add(Check.near(
                    id,
                    "the two parts add up to the MSE of the bordered system",
                    at.processMse() + at.trendMse(),
                    whole,
                    Tolerance.rounding(condition, whole)));
            checks.add(Check.near(
                    id,
                    "the process part is the MSE with beta known",
                    at.processMse(),
                    process,
                    Tolerance.rounding(condition, process)));
        }
        return Check.worst(checks);
    }

    private static DMatrixRMaj system(Setting setting, Trend trend, double[][] x) {
        int order = x.length + Synthetic.regressors(trend, x[0]).length;
        DMatrixRMaj system = new DMatrixRMaj(order, order);
        for (int i = 0; i < x.length; i++) {
            double[] column = column(setting, trend, x, x[i]);
            column[i] += setting.noiseVariance() / N;
            for (int j = 0; j < order; j++) {
                system.set(i, j, column[j]);
                system.set(j, i, column[j]);
            }
        }
        return system;
    }

    private static double mse(Setting setting, Trend trend, DMatrixRMaj system, double[][] x, double[] point) {
        DMatrixRMaj side = new DMatrixRMaj(column(setting, trend, x, point));
        DMatrixRMaj weights = side.createLike();
        CommonOps_DDRM.solve(system, side, weights);
        return setting.kernel().covariance(point, point) - CommonOps_DDRM.dot(side, weights);
    }

    /** A point's covariances with the sample, then its regressors. */
    private static double[] column(Setting setting, Trend trend, double[][] x, double[] point) {
        return DoubleStream.concat(
                        Arrays.stream(x).mapToDouble(other -> setting.kernel().covariance(other, point)),
                        Arrays.stream(Synthetic.regressors(trend, point)))
                .toArray();
    }
}
