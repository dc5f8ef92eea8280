package org.stokrig.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stokrig.internal.fitting.FittedModel;

/**
 * What further runs of one design would be worth. Its sites are the points of the law at which it may be run, and at
 * which its regret is summed: an importance sample, dense where its error matters.
 */
final class Prospect {
    private static final int SITES = 96;

    /** This share of the sites is drawn from the law itself, for exploring. */
    private static final double EVEN_SHARE = 0.25;

    /** Pending runs at further points count at the nearest point that is held. */
    private static final int MOST_PENDING = 256;

    /** A point gets enough runs to take about this share off its MSE. Fewer would only make the model larger. */
    private static final double LEAST_EFFECT = 0.1;

    private final int design;
    private final Regret regret;
    private final Neighbourhoods space;

    /** Each site's index in the law's sample, and the share of the law that it stands for. */
    private final int[] sites;

    private final double[] shares;

    /** The sites, and then the points of pending runs. */
    private final double[][] points;

    private final double[] noise;
    private final ErrorCovariance errors;
    private final double[][] places;

    /** The squared distance from each site to the design's nearest run, or −1 once the site is closed. */
    private final double[] gaps;

    private final int leastReplications;
    private double[] gains = new double[0];
    private long runs;

    /** {@code masses} are the probabilities of the points of {@code law}, with 0 where the design is not to be run. */
    Prospect(
            int design,
            FittedModel model,
            Regret regret,
            Neighbourhoods space,
            double[][] law,
            double[] masses,
            List<Runs> pending) {
        this.design = design;
        this.regret = regret;
        this.space = space;
        double[] chances = chances(masses);
        this.sites = systematicSample(chances);
        this.shares =
                Arrays.stream(sites).mapToDouble(i -> masses[i] / chances[i]).toArray();
        this.points = Stream.concat(
                        Arrays.stream(sites).mapToObj(i -> law[i]),
                        pending.stream().limit(MOST_PENDING).map(Runs::x))
                .toArray(double[][]::new);
        this.noise = model.noiseVariances(points);
        this.errors = new ErrorCovariance(
                model, points, space.cautiousMses(model, points, model.intervals(points, FittedModel.USUAL_LEVEL)));
        this.places = Arrays.stream(points).map(space::place).toArray(double[][]::new);
        this.gaps = new double[sites.length];
        Arrays.fill(gaps, Double.POSITIVE_INFINITY);
        this.runs = model.observations().runs();
        // Where the noise is estimated from replications, new points need them too.
        this.leastReplications =
                runs >= 2L * model.observations().size() && Arrays.stream(noise).anyMatch(variance -> variance > 0)
                        ? 2
                        : 1;
        for (int i = 0; i < model.observations().size(); i++) {
            narrowGaps(model.observations().point(i));
        }
        for (int i = 0; i < pending.size(); i++) {
            add(
                    i < MOST_PENDING ? sites.length + i : nearest(pending.get(i).x()),
                    pending.get(i).count());
        }
    }

    /** The runs of the design: made, pending and chosen. */
    long runs() {
        return runs;
    }

    int design() {
        return design;
    }

    double[] point(int site) {
        return points[site];
    }

    boolean isOpen() {
        return openSites().findAny().isPresent();
    }

    void close(int site) {
        gaps[site] = -1;
    }

    /** The site at which a run takes most off the regret. */
    int bestSite() {
        if (gains.length == 0) {
            double[] weights = new double[sites.length];
            Arrays.setAll(weights, i -> shares[i] * regret.slope(design, sites[i], errors.variance(i)));
            gains = new double[sites.length];
            Arrays.setAll(gains, i -> errors.gain(i, noise[i], weights));
        }
        return greatest(gains);
    }

    double bestGain() {
        int site = bestSite();
        return gains[site];
    }

    /** The squared distance from the design's runs to the site that is farthest from them. */
    double widestGap() {
        return gaps[greatest(gaps)];
    }

    /** The site that is farthest from the design's runs; where all have runs, the one with the greatest MSE. */
    int loneliestSite() {
        int site = greatest(gaps);
        return gaps[site] > 0
                ? site
                : greatest(IntStream.range(0, sites.length)
                        .mapToDouble(errors::variance)
                        .toArray());
    }

    /** How many runs are worth making at a site at once, if no more than {@code most} are wanted. */
    int replications(int site, int most) {
        double telling = noise[site] > 0 ? LEAST_EFFECT * noise[site] / errors.variance(site) : 0;
        return Math.max(leastReplications, (int) Math.min(most, telling));
    }

    void add(int point, int count) {
        errors.observe(point, noise[point] / count);
        narrowGaps(points[point]);
        runs += count;
        gains = new double[0];
    }

    private IntStream openSites() {
        return IntStream.range(0, sites.length).filter(site -> gaps[site] >= 0);
    }

    private int greatest(double[] values) {
        return openSites().reduce((a, b) -> values[b] > values[a] ? b : a).orElseThrow();
    }

    private int nearest(double[] x) {
        double[] place = space.place(x);
        return IntStream.range(0, points.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> Neighbourhoods.squaredDistance(places[i], place)))
                .orElseThrow();
    }

    private void narrowGaps(double[] x) {
        double[] place = space.place(x);
        Arrays.setAll(gaps, site -> Math.min(gaps[site], Neighbourhoods.squaredDistance(places[site], place)));
    }

    /** The chance of each point of the law to be a site. */
    private double[] chances(double[] masses) {
        double[] stakes = new double[masses.length];
        Arrays.setAll(stakes, i -> masses[i] * regret.mse(design, i) * regret.slope(design, i, regret.mse(design, i)));
        double stake = Arrays.stream(stakes).sum();
        double mass = Arrays.stream(masses).sum();
        boolean few = Arrays.stream(masses).filter(value -> value > 0).count() <= SITES;
        return IntStream.range(0, masses.length)
                .mapToDouble(i -> {
                    double even = masses[i] / mass;
                    double share = EVEN_SHARE * even + (1 - EVEN_SHARE) * (stake > 0 ? stakes[i] / stake : even);
                    return masses[i] == 0 ? 0 : few ? 1 : Math.min(1, SITES * share);
                })
                .toArray();
    }

    /** The law's points come in random order, so one pass gives each its chance. */
    private static int[] systematicSample(double[] chances) {
        List<Integer> chosen = new ArrayList<>();
        double due = 0.5;
        for (int i = 0; i < chances.length; i++) {
            due += chances[i];
            if (due >= 1) {
                chosen.add(i);
                due--;
            }
        }
        return chosen.stream().mapToInt(Integer::intValue).toArray();
    }
}
