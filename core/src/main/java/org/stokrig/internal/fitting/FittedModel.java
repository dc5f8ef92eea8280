package org.stokrig.internal.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.link.Linearisation;
import org.stokrig.internal.numeric.WorkScope;
import org.stokrig.internal.solver.CrossValidation;
import org.stokrig.internal.solver.MemoryBudget;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.Sensitivity;
import org.stokrig.internal.solver.SolverTask;
import org.stokrig.internal.solver.SolverType;
import org.stokrig.internal.solver.choice.Solvers;
import org.stokrig.internal.warning.Warning;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Interval;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.LeaveOneOut;
import org.stokrig.model.Observations;
import org.stokrig.model.Prediction;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/** The implementation of {@link KrigingModel}. */
public final class FittedModel implements KrigingModel {
    /** The level of an interval where none is named. */
    public static final double USUAL_LEVEL = 0.95;

    private final ModelState state;
    private final Posterior posterior;
    private final Backend backend;
    private final Uncertainty uncertainty;
    private volatile boolean released;

    FittedModel(ModelState state, Posterior posterior, Backend backend) {
        this.state = state.solvedBy(posterior);
        this.posterior = posterior;
        this.backend = backend;
        this.uncertainty = new Uncertainty(state, posterior, backend);
    }

    /** The standard normal quantile that leaves a central interval of this probability. */
    public static double quantile(double level) {
        return Uncertainty.quantile(level);
    }

    /** The model that {@code state} defines. This factors its matrix, and estimates nothing. */
    public static FittedModel of(ModelState state, Backend backend) {
        return new FittedModel(state, BuiltInBackend.using(backend, () -> state.posterior(backend)), backend);
    }

    /** The internals of a model that came through the public API. */
    public static FittedModel of(KrigingModel model) {
        if (model instanceof FittedModel fitted) {
            return fitted;
        }
        throw new BadInputException("a KrigingModel must come from stokrig, not from "
                + model.getClass().getName());
    }

    /** This model with another thread count of the same backend. */
    FittedModel on(Backend sameStorage) {
        return sharingWith(new FittedModel(state, posterior, sameStorage));
    }

    private FittedModel sharingWith(FittedModel samePosterior) {
        samePosterior.uncertainty.reuse(uncertainty);
        return samePosterior;
    }

    /** Saves this model from finding its posterior's sensitivity again. */
    void reuse(Sensitivity known) {
        uncertainty.reuse(known);
    }

    /** Frees a model that only its maker has seen. */
    void discard() {
        posterior.discard();
    }

    @Override
    public void release() {
        released = true;
        discard();
    }

    /** Runs work that needs the posterior, on the backend's helper threads. */
    private <T> T compute(Supplier<T> work) {
        if (released) {
            throw new IllegalStateException("this model was released; refit() or ModelFile.read gives a new one");
        }
        return BuiltInBackend.using(backend, work);
    }

    public ModelState state() {
        return state;
    }

    @Override
    public Prediction predict(double... x) {
        return compute(() -> uncertainty.inResponseUnits(posterior.predictOne(coordinates(x))));
    }

    @Override
    public List<Prediction> predict(double[][] points) {
        List<Prediction> latent = latent(points);
        return state.weighting().link() == null
                ? latent
                : latent.stream().map(uncertainty::inResponseUnits).toList();
    }

    /** The predictions of the Gaussian process itself, on the link's scale. */
    public List<Prediction> latent(double[][] points) {
        return compute(() -> posterior.predict(coordinates(points), backend.threads()));
    }

    @Override
    public Interval interval(double[] x, double level) {
        return errorLaw(x).interval(quantile(level));
    }

    @Override
    public List<Interval> intervals(double[][] points, double level) {
        double quantile = quantile(level);
        return errorLaws(points).stream().map(law -> law.interval(quantile)).toList();
    }

    public ErrorLaw errorLaw(double[] x) {
        double[][] point = coordinates(x);
        return compute(() -> uncertainty.errorLaw(posterior.predictOne(point), point, 0));
    }

    public List<ErrorLaw> errorLaws(double[][] points) {
        return compute(() -> uncertainty.errorLaws(coordinates(points)));
    }

    @Override
    public String link() {
        Linearisation link = state.weighting().link();
        return link == null ? "mean" : link.link().formula();
    }

    @Override
    public double[] means(double[][] points) {
        double[] means = latentMeans(coordinates(points));
        Arrays.setAll(means, i -> uncertainty.mean(means[i]));
        return means;
    }

    @Override
    public double noiseVariance(double... x) {
        return noiseVariances(x)[0];
    }

    /** {@link #noiseVariance} at many points. */
    public double[] noiseVariances(double[]... points) {
        double[][] x = coordinates(points);
        double[] shape = state.weighting().noise().at(x, BlockMath.of(backend));
        Linearisation link = state.weighting().link();
        return link == null ? shape : link.variances(shape, latentMeans(x));
    }

    @Override
    public LeaveOneOut leaveOneOut() {
        Linearisation link = state.weighting().link();
        return compute(() -> link == null ? posterior.leaveOneOut() : CrossValidation.of(posterior, link.slopes()));
    }

    @Override
    public KrigingModel update(Observations more) {
        return compute(() -> WorkScope.cancellable(() -> Updater.update(this, posterior, more)));
    }

    @Override
    public FittedModel refit() {
        return Fitter.fit(state.settings(), state.runs(), backend).with(state.caveats());
    }

    /** This model with further caveats. */
    public FittedModel with(Caveats more) {
        return more.isNone() ? this : new FittedModel(state.withCaveats(more), posterior, backend);
    }

    /** This posterior with another account of its errors. */
    FittedModel as(ModelState other) {
        return new FittedModel(other, posterior, backend);
    }

    FittedModel with(Warning warning) {
        return new FittedModel(
                state.withWarnings(Stream.concat(state.warnings().stream(), Stream.of(warning))
                        .toList()),
                posterior,
                backend);
    }

    /** The point, in words, at which every run failed and which is nearer to {@code x} than any that has runs. */
    public Optional<String> lostPointNear(double[] x) {
        return state.caveats().lostPointNear(x, state.runs());
    }

    /** The variance of one run at many points, on the scale of {@link #latent}. */
    public double[] latentNoiseVariances(double[][] points) {
        double[] variances = noiseVariances(points);
        Linearisation link = state.weighting().link();
        if (link != null) {
            double[] slopes = link.at(latentMeans(coordinates(points))).slopes();
            Arrays.setAll(variances, i -> variances[i] / slopes[i] / slopes[i]);
        }
        return variances;
    }

    /** The total MSE at each point, over the MSE of {@link #latent} there. */
    double[] totalOverLatentAt(double[][] points) {
        return uncertainty.totalOverLatentAt(coordinates(points));
    }

    /** The mean total MSE at some points, over the mean MSE of {@link #latent}, which is what a spectrum predicts. */
    public double totalOverLatent(double[][] points) {
        return allowsForEstimates() || state.weighting().link() != null
                ? uncertainty.totalOver(coordinates(points), Prediction::mse)
                : 1;
    }

    /** The mean total MSE at some points over the mean MSE, which is 1 if nothing was estimated. */
    public double inflation(double[][] points) {
        return allowsForEstimates()
                ? uncertainty.totalOver(
                        coordinates(points),
                        latent -> uncertainty.inResponseUnits(latent).mse())
                : 1;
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
        return posterior.logLikelihood() + state.weighting().logJacobian();
    }

    @Override
    public double jitter() {
        return posterior.jitter();
    }

    @Override
    public Solver solver() {
        return Solver.parse(state.solver().name().replaceFirst(":.*", ""));
    }

    @Override
    public double approximationError() {
        return posterior.approximationError();
    }

    /** The number of features of a finite-rank or low-rank model, and 0 for the others. */
    public int rank() {
        return posterior.rank();
    }

    /** The bytes to set aside for a fit like this one. */
    public double bytesOfAFit() {
        SolverTask task = SolverTask.of(kernel().family(), state.runs(), MemoryBudget.atMost(), backend);
        return solverType().memory(task.with(task.accuracy().upToRank(rank()))).wanted();
    }

    /** Whether the total MSE has a part for estimated parameters. */
    public boolean allowsForEstimates() {
        return !state.parameterError().isNone();
    }

    /** Whether the solver computes the model's equations as they stand. */
    public boolean isExact() {
        return solverType().approximation().isEmpty();
    }

    private SolverType solverType() {
        return Solvers.named(state.solver().name());
    }

    @Override
    public List<String> warnings() {
        return state.warnings().stream().map(Warning::text).toList();
    }

    @Override
    public Backend backend() {
        return backend;
    }

    @Override
    public String toString() {
        return "KrigingModel[" + kernel() + " on " + observations().size() + " points]";
    }

    private double[] latentMeans(double[][] x) {
        return compute(() -> posterior.means(x, backend.threads()));
    }

    private double[][] coordinates(double[]... points) {
        return Sample.coordinates(state.runs(), points);
    }
}
