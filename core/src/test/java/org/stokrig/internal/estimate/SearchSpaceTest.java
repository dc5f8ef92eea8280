package org.stokrig.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.stokrig.internal.estimate.SearchSpace.Axis;
import org.stokrig.internal.solver.Sample;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Link;
import org.stokrig.model.Trend;

class SearchSpaceTest {
    /** The ranges are 3 and 4 and xᵀx has the mean 16.5; the values have the mean 5 and the variance 4. */
    private static final Sample SAMPLE =
            new Sample(new double[][] {{1, 4}, {0, 4}}, new double[] {3, 7}, new double[] {1, 3});

    private static final Settings EXP =
            Settings.defaults(KernelFamily.EXPONENTIAL).withLink(Link.NONE);

    private static void assertUnits(Settings settings, NoiseScale noise, double... units) {
        assertThat(new SearchSpace(settings, Form.RADIAL, SAMPLE, noise)
                        .axes().stream().mapToDouble(Axis::unit).toArray())
                .containsExactly(units, within(1e-14));
    }

    @Test
    void theUnitsAreTheVarianceToExplainAndTheDiagonalOfTheBox() {
        assertUnits(EXP, null, 4 + 2, 1 / (3 * Math.sqrt(2)), 1 / (4 * Math.sqrt(2)));
        assertUnits(EXP.asIsotropic(), null, 4 + 2, 1 / 5.0);
        assertUnits(EXP.asIsotropic().withTrend(Trend.NONE), null, 25 + 4 + 2, 1 / 5.0);
    }

    /** The median error is 2, so the weights are 2/3 and 2/5, about which the values have the mean 4.5. */
    @Test
    void theDefaultFitCountsAPointWithALargeErrorForLess() {
        assertUnits(EXP.withLink(Link.AUTO), null, 3.75 + 1.75, 1 / (3 * Math.sqrt(2)), 1 / (4 * Math.sqrt(2)));
    }

    @Test
    void aKernelThatGrowsWithXHasItsVarianceDividedByThat() {
        assertUnits(Settings.defaults(KernelFamily.parse("linear")).withLink(Link.NONE), null, 6 / (2 * 16.5), 16.5);
    }

    @Test
    void theUnitOfTheNoiseExplainsTheValuesAndTheReplications() {
        assertUnits(EXP.asIsotropic(), new NoiseScale(0.5, 4, 6), 4 + 1, 1 / 5.0, (5 + 6 / 2) / 2.0);
    }

    @Test
    void aPointTakesEachKindsMultipleWithinItsBounds() {
        SearchSpace space = new SearchSpace(EXP.asIsotropic(), Form.RADIAL, SAMPLE, new NoiseScale(0.5, 4, 6));
        assertThat(space.point(2, 3, 5)).containsExactly(Math.log(2), Math.log(3), Math.log(5));
        assertThat(space.point(1e9, 1e-9, 1e-9)).containsExactly(Math.log(1e8), Math.log(1e-3), Math.log(0.5 / 4));
    }
}
