package org.stokrig.internal.reports;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.stokrig.internal.reports.chart.Axis;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.reports.chart.Pen;
import org.stokrig.internal.reports.chart.Point;
import org.stokrig.internal.reports.chart.Trace.Kind;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.reports.page.Page.Tone;
import org.stokrig.internal.results.LoopResults;
import org.stokrig.internal.results.LoopResults.Mean;
import org.stokrig.internal.results.LoopResults.ProblemResult;
import org.stokrig.internal.results.LoopResults.Quality;
import org.stokrig.internal.results.LoopResults.Stage;
import org.stokrig.internal.results.Units;

/** What a report says of loop.json: how the runs of {@code next} compare with random runs. */
final class LoopPart {
    private LoopPart() {}

    static Part of(LoopResults results) {
        List<ProblemResult> problems = results.problems();
        Block summary = new Block.Table(
                List.of("problem", "runs", "right, next", "right, random", "regret over random's", "worst repeats"),
                problems.stream().map(LoopPart::comparison).toList());
        List<Block> evidence = List.of(
                new Block.Heading("Chosen runs against random runs"),
                new Block.Paragraph("Right selections and regret are averaged over the covariates and over "
                        + results.repeats() + " repeats. Bars and ± are one standard error. Worst repeats are the"
                        + " greatest regret of next, and of random runs."),
                new Block.Charts(problems.stream()
                        .flatMap(problem -> Stream.of(
                                chart(problem, "right", Axis.linear("share of right selections"), Quality::right),
                                chart(problem, "regret", Axis.log("regret"), Quality::regret)))
                        .toList()),
                new Block.Heading("Stopping at a target"),
                new Block.Paragraph("The loop stops once the models' probability of false selection, averaged over the"
                        + " covariates (IPFS), meets the target. A selection is false if its regret is δ or more."),
                new Block.Table(
                        List.of("problem", "δ", "target IPFS", "repeats that met it", "runs", "truly false"),
                        problems.stream().map(LoopPart::stop).toList()));
        String headline = "Regret as a share of random sampling's: "
                + Units.list(problems.stream()
                        .map(problem -> Units.number(problem.regretRatio().value(), 2) + " on " + problem.name())
                        .toList());
        return new Part(
                Tone.NEUTRAL,
                headline,
                List.of(summary),
                evidence,
                Origin.of(
                        LoopResults.FILE_NAME,
                        LoopResults.FORMAT,
                        List.of(results.command()),
                        results.machine(),
                        Optional.of(results.provenance())));
    }

    private static List<String> comparison(ProblemResult problem) {
        Stage last = problem.last();
        return List.of(
                problem.name(),
                Units.count(last.runs()),
                text(last.next().right()),
                text(last.random().right()),
                text(problem.regretRatio()),
                Units.number(last.next().worstRegret()) + ", "
                        + Units.number(last.random().worstRegret()));
    }

    private static List<String> stop(ProblemResult problem) {
        LoopResults.Stop stop = problem.stop();
        return List.of(
                problem.name(),
                Units.trimmed(stop.delta(), 3),
                Units.trimmed(stop.target(), 3),
                Units.count(stop.met()),
                text(stop.runs()),
                text(stop.falseShare()));
    }

    private static String text(Mean mean) {
        return Units.withError(mean.value(), mean.standardError());
    }

    private static Chart chart(ProblemResult problem, String name, Axis y, Function<Quality, Mean> measure) {
        return new Chart(
                problem.name() + "-" + name,
                problem.name() + " (" + problem.designs() + " designs, d = " + problem.covariates() + ")",
                Axis.linear("runs"),
                y,
                List.of(
                        Kind.LINE.of("random", Pen.INK.withMarker(1), points(problem, measure.compose(Stage::random))),
                        Kind.LINE.of("next", Pen.MEASURED, points(problem, measure.compose(Stage::next)))));
    }

    private static List<Point> points(ProblemResult problem, Function<Stage, Mean> measure) {
        return problem.stages().stream()
                .map(stage -> Point.of(
                        stage.runs(),
                        measure.apply(stage).value(),
                        measure.apply(stage).standardError()))
                .toList();
    }
}
