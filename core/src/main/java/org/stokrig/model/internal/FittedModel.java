package org.stokrig.model.internal;

import java.util.List;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.internal.Coordinates;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.internal.BlockMath;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.LeaveOneOut;
import org.stokrig.model.Observations;
import org.stokrig.model.Prediction;
import org.stokrig.model.Trend;

/** The implementation of {@link KrigingModel}. */
public final class FittedModel implements KrigingModel {
    private final ModelState state;
    private final DensePosterior posterior;
    private final Backend backend;

    FittedModel(ModelState state, DensePosterior posterior, Backend backend) {
        this.state = state;
        this.posterior = posterior;
        this.backend = backend;
    }

    /** The model that {@code state} defines. This factors its matrix, and estimates nothing. */
    public static FittedModel of(ModelState state, Backend backend) {
        Memory.require(state.runs().size(), backend);
        Sample sample = Sample.of(state.runs(), state.runVariances());
        DensePosterior posterior =
                DensePosterior.of(state.kernel(), state.settings().trend(), sample, state.jitter(), backend);
        return new FittedModel(state, posterior, backend);
    }

    /** The internals of a model that came through the public API. */
    public static FittedModel of(KrigingModel model) {
        if (model instanceof FittedModel fitted) {
            return fitted;
        }
        throw new IllegalArgumentException("a KrigingModel must come from stokrig, not from "
                + model.getClass().getName());
    }

    /** This model with another thread count of the same backend. */
    FittedModel on(Backend sameStorage) {
        return new FittedModel(state, posterior, sameStorage);
    }

    /** Frees a model that only its maker has seen. */
    void discard() {
        posterior.discard();
    }

    public ModelState state() {
        return state;
    }

    @Override
    public Prediction predict(double... x) {
        return posterior.predictOne(coordinates(x));
    }

    @Override
    public List<Prediction> predict(double[][] points) {
        return posterior.predict(coordinates(points), backend.threads());
    }

    @Override
    public double[] means(double[][] points) {
        return posterior.means(coordinates(points), backend.threads());
    }

    @Override
    public double noiseVariance(double... x) {
        return noiseVariances(x)[0];
    }

    /** {@link #noiseVariance} at many points. */
    public double[] noiseVariances(double[]... points) {
        return state.noise().at(coordinates(points), BlockMath.of(backend));
    }

    @Override
    public LeaveOneOut leaveOneOut() {
        return posterior.leaveOneOut();
    }

    @Override
    public KrigingModel update(Observations more) {
        return Updater.update(state, posterior, more, backend);
    }

    @Override
    public KrigingModel refit() {
        return Fitter.fit(state.settings(), state.runs(), backend);
    }

    /** The number q of the trend's terms that the points can tell apart. */
    public int trendTerms() {
        return posterior.trendTerms();
    }

    @Override
    public Observations observations() {
        return state.runs();
    }

    @Override
    public Kernel kernel() {
        return state.kernel();
    }

    @Override
    public Trend trend() {
        return state.settings().trend();
    }

    @Override
    public double[] beta() {
        return posterior.beta(trend());
    }

    @Override
    public double logLikelihood() {
        return posterior.logLikelihood();
    }

    @Override
    public double jitter() {
        return posterior.jitter();
    }

    @Override
    public List<String> warnings() {
        return state.warnings();
    }

    @Override
    public Backend backend() {
        return backend;
    }

    @Override
    public String toString() {
        return "KrigingModel[" + kernel() + " on " + observations().size() + " points]";
    }

    private double[][] coordinates(double[]... points) {
        return Coordinates.of(state.runs().covariates().size(), points);
    }
}
