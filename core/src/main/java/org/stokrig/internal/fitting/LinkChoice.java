package org.stokrig.internal.fitting;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.estimate.MaximumLikelihood;
import org.stokrig.internal.estimate.NoiseScale;
import org.stokrig.internal.estimate.Search;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.link.Linearisation;
import org.stokrig.internal.link.LinkCandidates;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.LineFit;
import org.stokrig.internal.numeric.Moments;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.choice.SolverChoice;
import org.stokrig.kernel.Form;
import org.stokrig.model.Link;
import org.stokrig.model.Observations;

/** Chooses a link by the likelihood of the sample means, on few enough points that it costs little. */
final class LinkChoice {
    private static final int MOST_POINTS = 128;

    /**
     * A link has a side and a bound to choose, and changes the model's meaning, so it must gain this much
     * log-likelihood.
     */
    private static final double MARGIN = 5;

    /**
     * The means alone cannot tell a steep end from a noisy one. So a link is given this much, more than the margin, if
     * it explains over half the variance of the log noise.
     */
    private static final double CREDIT = 8;

    /** Without that credit, a process this rough is the skew of the noise, taken for a signal. */
    private static final double ROUGHEST = 1.0 / 6;

    /** A nearer bound must gain this much, and a farther one may lose it. */
    private static final double PULL_OUTWARDS = 0.3;

    private static final int ROUNDS = 3;
    private static final int STEPS_PER_ROUND = 2;

    /**
     * A link, as it was proposed, with the kernel that suits it on the chosen points.
     *
     * @param link null for none
     */
    record Trial(@Nullable Linearisation link, MaximumLikelihood estimate, double score) {}

    private final Settings settings;
    private final SolverChoice solver;
    private final LinkCandidates candidates;
    private final int[] chosen;
    private final Sample means;
    private final double[] logVariances;
    private final @Nullable NoiseScale unknownNoise;

    /** With {@code unknownNoise} the variances are known only up to a factor, and follow each link's usual power. */
    LinkChoice(
            Settings settings,
            Observations runs,
            Weighting weighting,
            @Nullable NoiseScale unknownNoise,
            SolverChoice solver) {
        Sample all = weighting.sample(runs);
        this.settings = settings.form() == null ? settings.withForm(Form.RADIAL) : settings;
        this.solver = solver.onFew();
        this.candidates = new LinkCandidates(runs);
        this.chosen = Arrays.copyOf(all.shuffledOrder(settings.seed()), Math.min(all.size(), MOST_POINTS));
        this.means = all.select(chosen);
        this.logVariances = Arrays.stream(chosen)
                .mapToDouble(i -> Math.log(weighting.runVariances()[i] + Double.MIN_NORMAL))
                .toArray();
        this.unknownNoise = unknownNoise;
    }

    /** Whether the trial with no link has all the points and the only form, and so need not be repeated. */
    static boolean triesTheWholeFit(Settings settings, Sample sample) {
        return sample.size() <= MOST_POINTS && sample.isNoisy() && (sample.dimension() == 1 || settings.form() != null);
    }

    Trial best() {
        MaximumLikelihood straight = MaximumLikelihood.of(settings, means, unknownNoise, solver);
        Trial none = new Trial(
                null,
                straight,
                settings.link() == Link.LOG
                        ? Double.NEGATIVE_INFINITY
                        : straight.maximum().value() + MARGIN);
        Trial tied = candidates.atTies().map(link -> trial(link, straight, 0)).orElse(null);
        // Ties among noisy repeats prove a bound. Among single runs, they may be a flat stretch of an exact response.
        if (tied != null
                && ((unknownNoise == null && Moments.mean(means.errors()) > 0)
                        || (unknownNoise != null && tied.score > none.score))) {
            return tied;
        }
        List<Linearisation> below = candidates.beyond(1);
        List<Linearisation> above = candidates.beyond(-1);
        Trial up = trial(below.get(LinkCandidates.FIRST_REACH), straight, credit(below));
        Trial down = trial(above.get(LinkCandidates.FIRST_REACH), straight, credit(above));
        Trial best = down.score > up.score + Search.SAME_HEIGHT ? walk(above, down, none) : walk(below, up, none);
        return best.score > none.score ? best : none;
    }

    /**
     * Brings the bound nearer, or else takes it farther, while that gains. A link that is no likelier than none is left
     * alone.
     */
    private Trial walk(List<Linearisation> links, Trial first, Trial none) {
        double credit = credit(links);
        int nearest = credit > 0 ? 0 : LinkCandidates.FIRST_REACH - 1;
        Trial best = first;
        boolean moved = false;
        for (int step = -1; step <= 1 && !moved && first.score + MARGIN > none.score; step += 2) {
            for (int i = LinkCandidates.FIRST_REACH + step; i >= nearest && i < links.size(); i += step) {
                Trial next = trial(links.get(i), best.estimate, credit);
                if (!(next.score > best.score - step * PULL_OUTWARDS)) {
                    break;
                }
                best = next;
                moved = true;
            }
        }
        return best;
    }

    private double credit(List<Linearisation> links) {
        if (Coordinates.range(logVariances) == 0) {
            return 0;
        }
        LineFit line = LineFit.of(
                Coordinates.select(links.get(LinkCandidates.FIRST_REACH).latent(), chosen), logVariances);
        return line.slope() > 0 && line.residualVariance() < Moments.variance(logVariances) / 2 ? CREDIT : 0;
    }

    /** Laplace's approximation to the likelihood is that of the working sample, with the link's Jacobian. */
    private Trial trial(Linearisation candidate, MaximumLikelihood start, double credit) {
        Linearisation link = candidate.at(Coordinates.select(candidate.latent(), chosen));
        MaximumLikelihood estimate = start.movedTo(settings, working(link), unknownNoise, solver);
        for (int round = 1; round < ROUNDS; round++) {
            for (int step = 0; step < STEPS_PER_ROUND; step++) {
                Sample scaled = working(link).withErrorsTimes(estimate.noiseScale());
                link = Reweighting.step(link, scaled, solver.condition(estimate.kernel(), settings.trend(), scaled));
            }
            estimate = estimate.movedTo(settings, working(link), unknownNoise, solver);
        }
        double score = estimate.maximum().value() + link.logJacobian() + credit;
        boolean tooRough = credit == 0
                && !link.atTies()
                && settings.link() != Link.LOG
                && estimate.space().roughness(estimate.maximum().x()) > ROUGHEST;
        return new Trial(candidate, estimate, tooRough || Double.isNaN(score) ? Double.NEGATIVE_INFINITY : score);
    }

    private Sample working(Linearisation link) {
        return link.working(
                unknownNoise == null
                        ? means
                        : new Sample(means.x(), means.values(), link.variances(means.errors(), link.latent())));
    }
}
