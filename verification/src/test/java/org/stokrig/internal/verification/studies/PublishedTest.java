package org.stokrig.internal.verification.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.internal.results.Protocol;
import org.stokrig.internal.results.Published;
import org.stokrig.internal.verification.problems.Problem;
import org.stokrig.internal.verification.problems.Sampling;

class PublishedTest {
    private static final int MACROS = 6;

    @ParameterizedTest
    @CsvSource({"dejong1, matern32, 100", "griewank1, matern52, 100", "queue, exp, 80"})
    void theSmallPublishedCellsAreReproduced(String problem, String kernel, int m) {
        Row row = Studies.row(problem, kernel, m, Procedure.STATIC);
        Results results = Studies.compute(MACROS, row);
        List<Published> values = Published.all().stream()
                .filter(value -> value.isOf(row.settings()))
                .toList();
        assertThat(values).extracting(Published::measure).containsExactly("max_imse", "ipfs");
        for (Figure figure : Figure.values()) {
            Published published = values.get(figure.ordinal());
            Tally ours = results.tally(row, figure);
            assertThat(ours.count()).isEqualTo(MACROS);
            assertThat(published.agrees(ours.mean(), ours.standardError()))
                    .as("%s against %s", ours, published)
                    .isTrue();
            assertThat(published.agrees(ours.mean() / 4, ours.standardError() / 4))
                    .as("a quarter of %s against %s", ours, published)
                    .isFalse();
        }
    }

    /**
     * The best constant errs by the truth's variance. On smooth De Jong kriging removes most of that; on Griewank in
     * ten dimensions 23 points can remove little, and add little noise.
     */
    @ParameterizedTest
    @CsvSource({"dejong3, 27, 0, 0.1", "griewank10, 23, 0.5, 2"})
    void aSmallCellOfTheLargeProblemsComparesWithTheBestConstant(String name, int m, double least, double most) {
        Problem problem = Problem.named(name);
        double[][] points = problem.law(Sampling.UNIFORM).sample(2000, 1);
        double variance = problem.designs().stream()
                .map(design -> Tally.of(Arrays.stream(points)
                        .mapToDouble(x -> problem.truth(design, x))
                        .toArray()))
                .mapToDouble(tally -> Math.pow(tally.standardError(), 2) * tally.count())
                .max()
                .orElseThrow();
        Row row = Studies.row(name, "sqexp", m, Procedure.STATIC);
        assertThat(Studies.compute(2, row).tally(row, Figure.MAX_IMSE).mean() / variance)
                .isStrictlyBetween(least, most);
    }

    @Test
    void everyPublishedValueBelongsToARowOfThePaper() {
        Request paper = new Request(
                List.of("paper"), List.of(), List.of(), List.of(), List.of(), null, null, "paper", 0, null, false);
        List<Row> rows = List.copyOf(paper.rows(Protocol.BEST).keySet());
        // Four kernels on: 12 curves of the functions and 4 of the queue; 8 cases of two procedures; 2 pilots.
        assertThat(rows).hasSize(4 * ((12 + 4) * 8 + 2 * (6 * 8 + 2 * 6) + 2 * 6));
        // Two measures for each plotted row, and five for each line of the planning table.
        assertThat(Published.all())
                .hasSize(2 * (rows.size() - 4 * 2 * 6) + 4 * 2 * 5)
                .allSatisfy(value -> assertThat(rows.stream()
                                .filter(row -> value.isOf(row.settings()))
                                .count())
                        .isOne());
    }

    @ParameterizedTest
    @CsvSource({"-2.5, NaN, true", "-1.49, NaN, false", "-3, 0.34, true", "-3, 0.33, false", "NaN, 9, false"})
    void agreementIsWithinAQuarterOrThreeStandardErrors(double ours, double error, boolean agrees) {
        assertThat(new Published("planning", "uniform", 10, "subsample", "exp", 80, "slope", -2, "table")
                        .agrees(ours, error))
                .isEqualTo(agrees);
    }
}
