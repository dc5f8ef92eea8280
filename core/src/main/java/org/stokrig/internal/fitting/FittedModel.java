package org.stokrig.internal.fitting;

import java.util.List;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.solver.MemoryBudget;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverTask;
import org.stokrig.internal.solver.SolverType;
import org.stokrig.internal.solver.choice.Solvers;
import org.stokrig.internal.warning.Warning;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.LeaveOneOut;
import org.stokrig.model.Observations;
import org.stokrig.model.Prediction;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/** The implementation of {@link KrigingModel}. */
public final class FittedModel implements KrigingModel {
    private final ModelState state;
    private final Posterior posterior;
    private final Backend backend;

    FittedModel(ModelState state, Posterior posterior, Backend backend) {
        this.state = state.solvedBy(posterior);
        this.posterior = posterior;
        this.backend = backend;
    }

    /** The model that {@code state} defines. This factors its matrix, and estimates nothing. */
    public static FittedModel of(ModelState state, Backend backend) {
        return new FittedModel(state, state.condition(state.solver().name(), state.sample(), backend), backend);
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
    public Solver solver() {
        return Solver.parse(state.solver().name());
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

    private double[][] coordinates(double[]... points) {
        return Sample.coordinates(state.runs(), points);
    }
}
