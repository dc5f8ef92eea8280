package org.stokrig.internal.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.link.Linearisation;
import org.stokrig.internal.numeric.LogScale;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.kernel.Form;
import org.stokrig.model.Interval;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;

/** The models that other runs would have given, which planning compares. */
public final class Refits {
    private Refits() {}

    /**
     * The predictions of a fit to some of a model's points, on one thread. The kernel's family and form stay as they
     * were chosen for all the points.
     */
    public static List<Interval> predictFrom(KrigingModel model, int[] kept, double[][] points) {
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
        // A model that takes its parameters as known is compared with parts that do too.
        ModelState own = state.parameterError().isNone() ? part.state().withKernel(part.kernel()) : part.state();
        List<Interval> predictions =
                part.as(own.withCaveats(state.caveats())).intervals(points, FittedModel.USUAL_LEVEL);
        part.discard();
        return predictions;
    }

    /**
     * The total MSE at {@code points} if each of the model's own points had this many runs, at the fitted parameters.
     */
    public static double[] mseWithReplications(KrigingModel model, int replications, double[][] points) {
        ModelState state = FittedModel.of(model).state();
        Sample sample = state.weighting().sample(state.runs(), point -> replications);
        Posterior posterior = state.condition(state.settings().solver(), sample, model.backend());
        List<Interval> intervals = new Uncertainty(state, () -> sample, posterior, model.backend())
                .intervals(Sample.coordinates(state.runs(), points), 0);
        posterior.discard();
        return intervals.stream().mapToDouble(Interval::totalMse).toArray();
    }

    /** The model of the first so many points, at the fitted parameters, for a dense solver. */
    public static ModelState firstPoints(int count, ModelState state) {
        Observations.Builder builder = LogScale.of(state.runs()).builder();
        IntStream.range(0, count).forEach(i -> copyPoint(state.runs(), i, builder));
        Linearisation link = state.weighting().link();
        return state.withRuns(
                builder.build(),
                new Weighting(
                        state.weighting().noise(),
                        Arrays.copyOf(state.runVariances(), count),
                        link == null ? null : link.at(Arrays.copyOf(link.latent(), count))));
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
