package org.stokrig.internal.fitting;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.covariance.KernelTypes;
import org.stokrig.internal.covariance.Shape;
import org.stokrig.internal.estimate.MaximumLikelihood;
import org.stokrig.internal.estimate.NoiseScale;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.link.Linearisation;
import org.stokrig.internal.link.LinkCandidates;
import org.stokrig.internal.noise.ConstantVariance;
import org.stokrig.internal.noise.NoiseTask;
import org.stokrig.internal.noise.Replications;
import org.stokrig.internal.noise.VarianceLaw;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.solver.CrossValidation;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.choice.SolverChoice;
import org.stokrig.internal.warning.WarningCode;
import org.stokrig.kernel.Kernel;
import org.stokrig.model.Link;
import org.stokrig.model.Observations;
import org.stokrig.model.Trend;

/**
 * The default fit: a link if the data call for one, noise that follows the fitted mean, and a weak prior. The noise and
 * the kernel each depend on the other, so they are estimated in turns. For one fit, on one thread.
 */
final class DefaultEstimator {
    /** With less than this share of the leave-one-out variance, the noise cannot be told from the model's own error. */
    private static final double VISIBLE_SHARE = 0.25;

    private static final int FEWEST_RESIDUALS = 20;
    private static final int FEWEST_FOR_A_LINK = 5;

    /** Past this many points, one turn leaves the weights as well known as they need to be. */
    private static final int MANY_POINTS = 200;

    /** How often the link is moved to the fitted means between two estimates, for few points and for many. */
    private static final int STEPS = 3;

    private static final int COSTLY_STEPS = 2;
    private static final NoiseScale ANY_SCALE = new NoiseScale(0, 0, 0);

    private final Settings settings;
    private final Observations runs;
    private final Replications replications;
    private final SolverChoice solver;
    private final NoiseTask task;
    private final Consumer<String> progress;

    /** Whether the repeats alone show the noise everywhere. */
    private final boolean repeated;

    DefaultEstimator(
            Settings settings,
            Replications replications,
            SolverChoice solver,
            NoiseTask task,
            Consumer<String> progress) {
        this.progress = progress;
        this.settings = settings;
        this.runs = task.runs();
        this.replications = replications;
        this.solver = solver;
        this.task = task;
        this.repeated = replications.suffice() && !replications.leaveGaps();
    }

    Estimation estimate() {
        VarianceLaw law =
                repeated ? VarianceLaw.of(replications, task) : new VarianceLaw(new ConstantVariance(1), 0, 0);
        Weighting weighting = Weighting.of(law.shape(), null, runs, solver.backend());
        progress.accept("choosing a link");
        LinkChoice.Trial choice = mayTakeALink()
                ? new LinkChoice(settings, runs, weighting, repeated ? null : ANY_SCALE, solver).best()
                : null;
        progress.accept("estimating the " + settings.family() + " kernel");
        if (choice != null && choice.link() != null) {
            weighting = settled(
                    linked(weighting, choice.link(), choice.estimate()),
                    choice.estimate().kernel());
            if (repeated) {
                return inTurns(new Estimation(weighting, choice.estimate(), 0), /* ofAllPoints= */ false);
            }
        }
        if (repeated) {
            Sample sample = weighting.sample(runs);
            if (choice != null && LinkChoice.triesTheWholeFit(settings, sample)) {
                return new Estimation(weighting, choice.estimate(), law.levelError());
            }
            return new Estimation(
                    weighting,
                    MaximumLikelihood.of(settings, sample, null, solver.given(settings.solver(), sample)),
                    law.levelError());
        }
        MaximumLikelihood first = MaximumLikelihood.of(settings, weighting.sample(runs), scaleOf(weighting), solver);
        Estimation last = inTurns(
                new Estimation(settled(weighting.times(first.noiseScale()), first.kernel()), first, 0),
                /* ofAllPoints= */ true);
        if (!replications.suffice()) {
            boolean constant =
                    last.weighting().link() == null && last.weighting().noise() instanceof ConstantVariance;
            task.warnings()
                    .accept((constant ? WarningCode.ONE_NOISE_VARIANCE : WarningCode.NOISE_FROM_RESIDUALS).with());
        }
        return last;
    }

    /** No trend, or a kernel of polynomials, is a statement about the response itself, which a link would override. */
    private boolean mayTakeALink() {
        boolean open = settings.trend() != Trend.NONE
                && KernelTypes.of(settings.family()).shape() == Shape.RATES
                && runs.size() >= FEWEST_FOR_A_LINK;
        return (open || settings.link() == Link.LOG) && new LinkCandidates(runs).exist();
    }

    /** The first weights under a link. */
    private Weighting linked(Weighting straight, Linearisation link, MaximumLikelihood trial) {
        if (repeated && !link.atTies()) {
            return new Weighting(straight.noise(), straight.runVariances(), link.withPower(0));
        }
        double level = repeated
                ? replications.pooled()
                        / Arrays.stream(link.logSteepness())
                                .map(Math::exp)
                                .average()
                                .orElseThrow()
                : trial.noiseScale();
        return Weighting.of(new ConstantVariance(level), link, runs, solver.backend());
    }

    /**
     * The noise from the fit so far, and then the kernel for that noise. An estimate that is {@code ofAllPoints} is
     * only moved.
     */
    private Estimation inTurns(Estimation start, boolean ofAllPoints) {
        Estimation now = start;
        for (int turn = 0; turn < (runs.size() > MANY_POINTS ? 1 : 2); turn++) {
            Linearisation link = now.weighting().link();
            Weighting before = now.weighting();
            VarianceLaw law =
                    scatter(now).map(scatter -> lawOf(scatter, before, link)).orElse(null);
            if (law == null
                    || (turn == 0
                            && link == null
                            && law.shape() instanceof ConstantVariance
                            && !replications.suffice())) {
                break;
            }
            Weighting weighting = settled(
                    Weighting.of(
                            law.shape(), link == null ? null : link.withPower(law.power()), runs, solver.backend()),
                    now.estimate().kernel());
            NoiseScale scale = replications.suffice() ? null : scaleOf(weighting);
            MaximumLikelihood estimate = ofAllPoints || turn > 0
                    ? now.estimate().movedTo(settings, weighting.sample(runs), scale, solver)
                    : MaximumLikelihood.of(settings, weighting.sample(runs), scale, solver);
            now = new Estimation(
                    weighting.times(estimate.noiseScale()), estimate, scale == null ? law.levelError() : 0);
            now = runs.size() > MANY_POINTS
                    ? now
                    : new Estimation(settled(now.weighting(), estimate.kernel()), estimate, now.noiseError());
        }
        return now;
    }

    private VarianceLaw lawOf(Replications scatter, Weighting weighting, @Nullable Linearisation link) {
        if (link == null) {
            return VarianceLaw.of(scatter, task);
        }
        return link.atTies()
                ? VarianceLaw.atTies(
                        scatter, link.logSteepness(), weighting.sample(runs).errors(), task)
                : VarianceLaw.of(scatter, link.logSteepness(), task);
    }

    /** A free factor on the variances. Repeats that are too few to stand alone speak of it too. */
    private NoiseScale scaleOf(Weighting weighting) {
        return replications.suffice() ? ANY_SCALE : replications.scaleOf(weighting.runVariances());
    }

    private Weighting settled(Weighting weighting, Kernel kernel) {
        if (weighting.link() == null) {
            return weighting;
        }
        Weighting moved = weighting;
        for (int step = 0; step < (runs.size() > MANY_POINTS ? COSTLY_STEPS : STEPS); step++) {
            Sample sample = moved.sample(runs);
            Posterior posterior = solver.roughly().condition(kernel, settings.trend(), sample);
            moved = moved.at(Reweighting.step(Objects.requireNonNull(moved.link()), sample, posterior));
        }
        return moved;
    }

    /**
     * The sample variances, with each single run's leave-one-out error standing in for one where it shows the noise.
     */
    private Optional<Replications> scatter(Estimation now) {
        Optional<Replications> alone = replications.suffice() ? Optional.of(replications) : Optional.empty();
        if (repeated || (runs.size() < FEWEST_RESIDUALS && alone.isEmpty())) {
            return alone;
        }
        Sample sample = now.weighting().sample(runs);
        Posterior posterior = solver.condition(now.estimate().kernel(), settings.trend(), sample);
        double[] precisions = CrossValidation.precisions(posterior);
        double[] alpha = posterior.weights();
        posterior.discard();
        if (GramSchmidt.dot(precisions, sample.errors()) < VISIBLE_SHARE * runs.size()) {
            return alone;
        }
        double[] estimates = new double[alpha.length];
        Arrays.setAll(
                estimates,
                i -> now.weighting().runVariances()[i] * (precisions[i] > 0 ? alpha[i] * alpha[i] / precisions[i] : 1));
        return Optional.of(replications.filledWith(sample.x(), estimates));
    }
}
