package org.stokrig.internal.verification.calibration;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.io.table.RunColumns;
import org.stokrig.internal.io.table.RunTable;
import org.stokrig.internal.io.table.TableFormat;
import org.stokrig.internal.io.table.TableInput;
import org.stokrig.internal.results.Relation;
import org.stokrig.internal.results.Series;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Measurement;
import org.stokrig.internal.verification.harness.Tolerance;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.internal.warning.Warning;
import org.stokrig.internal.warning.WarningCode;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;

/** The warnings that rest on a judgement of the data, as raised on each of many samples of one simulation. */
record Alarms(String name, List<Set<WarningCode>> samples) {
    private static final double RARE = 0.01;

    private static final int DUE_SAMPLES = 30;

    /** An update brings one new point for this many old ones. */
    private static final int POINTS_PER_NEW_POINT = 4;

    /** What reading the runs as a table, the model's fit, and an update with new runs of {@code later} warn of. */
    static Set<WarningCode> raised(Draw draw, FittedModel model, Simulation later, RandomGenerator random) {
        Observations more = later.sampleAt(later.uniformPoints(later.points() / POINTS_PER_NEW_POINT, random), random);
        RunTable table = asTable(draw);
        KrigingModel informed = table.inform(DesignSet.of(Map.of(RunTable.ONLY_DESIGN, model)))
                .models()
                .values()
                .iterator()
                .next();
        return Stream.concat(codes(informed), codes(model.update(more)).filter(WarningCode.REFITTED::equals))
                .collect(Collectors.toSet());
    }

    /**
     * Each warning is rare on the {@code wellBehaved}, and not rare where it is due. The {@code others}' rates are only
     * recorded.
     */
    static List<Check> checks(Trial trial, List<Alarms> wellBehaved, List<Alarms> others) {
        Simulation line = line(20, 4, x -> x[0]);
        Simulation step = line(20, 4, x -> x[0] < 0.5 ? 0 : 4);
        Simulation sparse = line(6, 1, x -> x[0]);
        List<Case> cases = List.of(
                new Case(
                        "jump",
                        WarningCode.JUMP,
                        "the response has a step of 20 standard deviations",
                        random -> step.drawOnGrid(new double[0][], random),
                        step),
                new Case(
                        "contradiction",
                        WarningCode.REFITTED,
                        "the new runs lie 5 standard deviations higher",
                        line::draw,
                        line(20, 4, x -> x[0] + 1)),
                new Case("noise-or-signal", WarningCode.NOISE_OR_SIGNAL, "there are six runs", sparse::draw, sparse),
                new Case(
                        "shared-streams",
                        WarningCode.SHARED_STREAMS,
                        "every point has the same random numbers",
                        random -> withOneStream(line, random),
                        line));
        Alarms pooled = new Alarms(
                "well-behaved",
                wellBehaved.stream().flatMap(alarms -> alarms.samples.stream()).toList());
        List<Check> checks = new ArrayList<>();
        for (Case warning : cases) {
            checks.add(pooled.rare(warning)
                    .with(Stream.concat(wellBehaved.stream(), others.stream())
                            .map(alarms -> alarms.rate(warning))
                            .toArray(Series[]::new)));
            Alarms due = new Alarms(warning.name, trial.repeat(warning.name, DUE_SAMPLES, one -> {
                RandomGenerator random = Draw.random(one);
                Draw draw = warning.first.apply(random);
                return raised(draw, Fault.NONE.fit(draw.observations(), one.backend()), warning.later, random);
            }));
            checks.add(due.rare(warning).asControl(warning.cause));
        }
        return checks;
    }

    /** A warning, and data that deserve it. */
    private record Case(
            String name, WarningCode code, String cause, Function<RandomGenerator, Draw> first, Simulation later) {}

    private Check rare(Case warning) {
        int most = BinomialDistribution.of(samples.size(), RARE).inverseSurvivalProbability(Measurement.FALSE_ALARMS);
        return new Check(
                "calibration.warning." + warning.name,
                "with normal noise on a smooth response, at most 1% of the samples get the " + warning.name
                        + " warning",
                share(warning),
                Relation.AT_MOST,
                RARE,
                new Tolerance(
                        (most + 0.5) / samples.size() - RARE,
                        "the binomial count that " + samples.size() + " samples exceed once in 100,000"));
    }

    private Series rate(Case warning) {
        return Series.exact(
                name, "samples", "share with the warning", new double[] {samples.size()}, new double[] {share(warning)
                });
    }

    private double share(Case warning) {
        return samples.stream().filter(codes -> codes.contains(warning.code)).count() / (double) samples.size();
    }

    private static Simulation line(int points, int runs, ToDoubleFunction<double[]> truth) {
        return Simulation.additive("line", 1, points, runs, truth, x -> 0.2, RandomGenerator::nextGaussian);
    }

    private static Draw withOneStream(Simulation simulation, RandomGenerator random) {
        Draw draw = simulation.draw(random);
        long seed = random.nextLong();
        return new Draw(
                draw.points(),
                Arrays.stream(draw.points())
                        .map(x -> simulation.runsAt(x, new SplittableRandom(seed)))
                        .toArray(double[][]::new),
                draw.tests(),
                draw.truth());
    }

    private static Stream<WarningCode> codes(KrigingModel model) {
        return FittedModel.of(model).state().warnings().stream().map(Warning::code);
    }

    /** Only a table shows which runs are the same replication. */
    private static RunTable asTable(Draw draw) {
        StringBuilder csv = new StringBuilder(String.join(",", draw.covariates()) + ",y\n");
        for (int i = 0; i < draw.points().length; i++) {
            String point = Arrays.stream(draw.points()[i])
                    .mapToObj(value -> value + ",")
                    .collect(Collectors.joining());
            Arrays.stream(draw.runs()[i])
                    .forEach(run -> csv.append(point).append(run).append('\n'));
        }
        return RunTable.read(
                List.of(TableInput.of(
                        new ByteArrayInputStream(csv.toString().getBytes(StandardCharsets.UTF_8)),
                        "runs",
                        TableFormat.DETECT)),
                new RunColumns(List.of("y"), draw.covariates(), null));
    }
}
