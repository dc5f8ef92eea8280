package org.stokrig.internal.verification.studies;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.stokrig.internal.results.Published;
import org.stokrig.internal.results.StudyResults.PilotSpread;

/** How planning's prediction varies from one pilot sample to another. Each macro replication is one pilot. */
final class OtherPilots {
    private OtherPilots() {}

    /** One for each curve that has all its sizes from some pilot. */
    static List<PilotSpread> of(Results results, List<Published> published) {
        return results.curves().stream()
                .filter(rows -> rows.get(0).problem().equals(Experiment.OTHER_PILOTS)
                        && rows.size() == rows.get(0).experiment().sizes().size())
                .map(rows -> plans(rows, results))
                .filter(plans -> !plans.isEmpty())
                .map(plans -> spread(plans, published))
                .toList();
    }

    private static List<Planning> plans(List<Row> rows, Results results) {
        Row whole = rows.get(rows.size() - 1);
        return results.macros(whole).stream()
                .map(macro -> rows.stream()
                        .map(row -> results.tally(row, Figure.MAX_IMSE, macro))
                        .toList())
                .filter(tallies -> tallies.stream().allMatch(tally -> tally.count() > 0))
                .map(tallies -> new Planning(whole, LogLine.through(rows, tallies)))
                .toList();
    }

    private static PilotSpread spread(List<Planning> plans, List<Published> published) {
        Row row = plans.get(0).pilot();
        // A line that does not fall predicts NaN, which sorts last.
        double[] sizes =
                plans.stream().mapToDouble(Planning::predictedPoints).sorted().toArray();
        Optional<Published> papers = published.stream()
                .filter(value -> value.measure().equals("predicted_m")
                        && value.isOf(row.in(Experiment.PLANNING).settings()))
                .findFirst();
        return new PilotSpread(
                row.kernel(),
                row.sampling().toString(),
                row.m(),
                row.n(),
                row.noise(),
                row.testPoints(),
                sizes.length,
                plans.get(0).target(),
                sizes[0],
                quantile(sizes, 0.25),
                quantile(sizes, 0.5),
                quantile(sizes, 0.75),
                sizes[sizes.length - 1],
                Arrays.stream(sizes).filter(size -> !Double.isFinite(size)).count(),
                papers.map(value -> Arrays.stream(sizes).filter(value::isNear).count())
                        .orElse(null));
    }

    /** The least value that this share of them does not exceed. Nothing is interpolated, as some may be unbounded. */
    private static double quantile(double[] sorted, double share) {
        return sorted[(int) Math.ceil(share * sorted.length) - 1];
    }
}
