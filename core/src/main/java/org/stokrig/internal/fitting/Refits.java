package org.stokrig.internal.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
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
import org.stokrig.model.Prediction;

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
        if (!FittedModel.of(model).isExact() && !state.solver().rankLimited()) {
            // The parts are to differ from the whole in their points alone. A named solver would insist on its
            // tolerance.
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
     * The total MSE at {@code points} as a function of the runs at each of the model's own points, at the fitted
     * parameters. Today's sample means are too noisy to stand for more runs, so the parameters' share stays as it is
     * today.
     */
    public static IntFunction<double[]> mseByReplications(KrigingModel model, double[][] points) {
        FittedModel fitted = FittedModel.of(model);
        ModelState state = fitted.state();
        double[] factors = fitted.totalOverLatentAt(points);
        return replications -> {
            Posterior posterior = state.condition(
                    state.settings().solver(),
                    state.weighting()
                            .sample(
                                    state.runs(),
                                    point -> Math.max(replications, state.runs().count(point))),
                    model.backend());
            List<Prediction> latent = posterior.predict(
                    Sample.coordinates(state.runs(), points), model.backend().threads());
            posterior.discard();
            return IntStream.range(0, points.length)
                    .mapToDouble(i -> factors[i] * latent.get(i).mse())
                    .toArray();
        };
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
