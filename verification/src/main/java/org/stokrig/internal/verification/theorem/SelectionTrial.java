package org.stokrig.internal.verification.theorem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.stokrig.internal.verification.harness.CovariateDistribution;
import org.stokrig.internal.verification.harness.NoiseLaw;
import org.stokrig.internal.verification.harness.SamplePaths;
import org.stokrig.internal.verification.harness.Setting;
import org.stokrig.internal.verification.harness.Synthetic;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.kernel.Kernel;
import org.stokrig.model.Trend;

/**
 * Designs whose mean responses are sample paths, their models on one sample of m points, and what those models predict.
 * The matrices have a row for each test point, and a column for each draw of the paths and the noise.
 */
record SelectionTrial(List<DMatrixRMaj> truths, List<DMatrixRMaj> predictions, List<double[]> mses) {
    static final int TEST_POINTS = 16;

    /**
     * A design with n runs at each point. Its model has a constant trend, and takes the kernel to be {@code assumed}.
     */
    record Design(Setting setting, int n, Kernel assumed) {
        Design(Setting setting, int n) {
            this(setting, n, setting.kernel());
        }
    }

    /** One sample of points on the unit interval, whose first m points serve each size. */
    static final class PointSample {
        private final Trial trial;
        private final double[][] x;
        private final double[][] tests;
        private final Map<Map.Entry<Design, Integer>, LinearPredictor> predictors = new HashMap<>();

        PointSample(Trial trial, int largest) {
            UniformRandomProvider random = trial.random("points");
            this.trial = trial;
            this.x = CovariateDistribution.UNIFORM.sample(largest, 1, random);
            this.tests = CovariateDistribution.UNIFORM
                    .stratified(TEST_POINTS, 1, random)
                    .points();
        }

        /** The trial at each size, on the same paths and runs. */
        List<SelectionTrial> select(List<Design> designs, NoiseLaw errors, int[] sizes, int draws) {
            UniformRandomProvider random = trial.random("paths " + errors);
            List<DMatrixRMaj> truths = new ArrayList<>();
            List<DMatrixRMaj> means = new ArrayList<>();
            for (Design design : designs) {
                DMatrixRMaj paths = SamplePaths.draw(design.setting().kernel(), x, tests, draws, random);
                truths.add(CommonOps_DDRM.extract(paths, x.length, paths.numRows, 0, draws));
                DMatrixRMaj observed = CommonOps_DDRM.extract(paths, 0, x.length, 0, draws);
                CommonOps_DDRM.addEquals(
                        observed,
                        Math.sqrt(design.setting().noiseVariance()),
                        SamplePaths.matrix(x.length, draws, errors.ofMean(random, design.n())));
                means.add(observed);
            }
            return Arrays.stream(sizes)
                    .mapToObj(m -> new SelectionTrial(
                            truths,
                            IntStream.range(0, designs.size())
                                    .mapToObj(i -> predictor(designs.get(i), m).predict(means.get(i)))
                                    .toList(),
                            designs.stream()
                                    .map(design -> predictor(design, m).mses())
                                    .toList()))
                    .toList();
        }

        private LinearPredictor predictor(Design design, int m) {
            double[][] points = Arrays.copyOf(x, m);
            return predictors.computeIfAbsent(
                    Map.entry(design, m),
                    unused -> LinearPredictor.of(
                            y -> Synthetic.fit(
                                    trial.backend(),
                                    design.assumed(),
                                    Trend.CONSTANT,
                                    points,
                                    y,
                                    design.setting().noiseVariance(),
                                    point -> design.n()),
                            m,
                            tests));
        }
    }

    /**
     * The IPFS, or integrated probability of false selection: how often the design with the least prediction is more
     * than δ worse than the best.
     */
    double ipfs(double delta) {
        int cases = truths.get(0).getNumElements();
        int wrong = 0;
        for (int at = 0; at < cases; at++) {
            int chosen = 0;
            double best = truths.get(0).get(at);
            for (int i = 1; i < truths.size(); i++) {
                chosen = predictions.get(i).get(at) < predictions.get(chosen).get(at) ? i : chosen;
                best = Math.min(best, truths.get(i).get(at));
            }
            wrong += truths.get(chosen).get(at) - best > delta ? 1 : 0;
        }
        return wrong / (double) cases;
    }

    /** This trial for someone who picks the greatest prediction by mistake. */
    SelectionTrial reversed() {
        return new SelectionTrial(
                truths,
                predictions.stream()
                        .map(each -> CommonOps_DDRM.changeSign(each, null))
                        .toList(),
                mses);
    }

    /** The mean over the test points of Σ tail(MSEᵢ + MSEⱼ) over the pairs of designs. */
    double unionBound(DoubleUnaryOperator tail) {
        double sum = 0;
        for (int i = 0; i < mses.size(); i++) {
            for (int j = 0; j < i; j++) {
                for (int point = 0; point < TEST_POINTS; point++) {
                    sum += tail.applyAsDouble(mses.get(i)[point] + mses.get(j)[point]);
                }
            }
        }
        return sum / TEST_POINTS;
    }
}
