package org.stokrig.internal.fitting;

import java.util.Arrays;
import java.util.List;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.numeric.LogScale;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.kernel.Form;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;
import org.stokrig.model.Prediction;

/** The models that other runs would have given, which planning compares. */
public final class Refits {
    private Refits() {}

    /**
     * The predictions of a fit to some of a model's points, on one thread. The kernel's family and form stay as they
     * were chosen for all the points.
     */
    public static List<Prediction> predictFrom(KrigingModel model, int[] kept, double[][] points) {
        ModelState state = FittedModel.of(model).state();
        Observations.Builder builder = LogScale.of(state.runs()).builder();
        Arrays.stream(kept).forEach(i -> copyPoint(state.runs(), i, builder));
        Settings settings = state.settings()
                .withFamilies(List.of(state.kernel().family()))
                .withForm(
                        state.settings().isotropic()
                                ? Form.RADIAL
                                : state.kernel().form());
        if (!FittedModel.of(model).isExact()) {
            // Auto would fit the smaller parts densely, each for longer than the whole took.
            settings = settings.withSolver(state.solver().name());
        }
        FittedModel part = Fitter.fit(settings, builder.build(), model.backend().withThreads(1));
        List<Prediction> predictions = part.predict(points);
        part.discard();
        return predictions;
    }

    /** The MSE at {@code points} if each of the model's own points had this many runs, at the fitted parameters. */
    public static double[] mseWithReplications(KrigingModel model, int replications, double[][] points) {
        ModelState state = FittedModel.of(model).state();
        Posterior posterior =
                state.condition(state.settings().solver(), state.sample(point -> replications), model.backend());
        List<Prediction> predictions = posterior.predict(
                Sample.coordinates(state.runs(), points), model.backend().threads());
        posterior.discard();
        return predictions.stream().mapToDouble(Prediction::mse).toArray();
    }

    /** Adds the runs at one point of {@code runs} to {@code builder}. */
    public static void copyPoint(Observations runs, int point, Observations.Builder builder) {
        if (Double.isNaN(runs.variance(point))) {
            builder.add(runs.point(point), runs.mean(point));
        } else {
            builder.addSummary(runs.point(point), runs.mean(point), runs.variance(point), runs.count(point));
        }
    }
}
