package org.stokrig.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.internal.numeric.QuasiNewton.Maximum;

/** Each value stands for a factorisation, so the tests count them too. */
class QuasiNewtonTest {
    private static final double[] LOW = {-10, -10};
    private static final double[] HIGH = {10, 10};

    private static final class Counted implements QuasiNewton.Objective {
        private final ToDoubleFunction<double[]> function;
        private final UnaryOperator<double[]> slopes;
        private double[] last;
        private int values;
        private DMatrixRMaj offered;

        Counted(ToDoubleFunction<double[]> function, UnaryOperator<double[]> slopes) {
            this.function = function;
            this.slopes = slopes;
        }

        @Override
        public double value(double[] x) {
            values++;
            last = x;
            return function.applyAsDouble(x);
        }

        @Override
        public double[] gradient() {
            return slopes.apply(last);
        }

        @Override
        public Optional<DMatrixRMaj> curvature() {
            return Optional.ofNullable(offered).map(DMatrixRMaj::copy);
        }

        Counted offering(double[][] curvature) {
            offered = new DMatrixRMaj(curvature);
            return this;
        }

        Maximum maximise(double[] low, double[] high, double... start) {
            return new QuasiNewton(this, low, high).maximise(start, null, (x, value) -> false);
        }
    }

    /** Highest at (1, 2), with the curvatures 2 and 200 along the diagonals. */
    private static Counted ridge() {
        return new Counted(x -> -Math.pow(x[0] + x[1] - 3, 2) / 2 - 50 * Math.pow(x[0] - x[1] + 1, 2), x -> {
            double along = x[0] + x[1] - 3;
            double across = 100 * (x[0] - x[1] + 1);
            return new double[] {-along - across, -along + across};
        });
    }

    /** The textbook BFGS takes about 35 steps here, and steepest ascent thousands. */
    @Test
    void followsRosenbrocksValley() {
        Counted valley = new Counted(x -> -100 * Math.pow(x[1] - x[0] * x[0], 2) - Math.pow(1 - x[0], 2), x -> {
            double gap = x[1] - x[0] * x[0];
            return new double[] {400 * x[0] * gap + 2 * (1 - x[0]), -200 * gap};
        });
        Maximum maximum = valley.maximise(LOW, HIGH, -1.2, 1);
        assertThat(maximum.converged()).isTrue();
        assertThat(maximum.value()).isCloseTo(0, within(1e-4));
        assertThat(valley.values).isLessThan(2 * 35);
    }

    @Test
    void learnsTheCurvatureSoThatASecondClimbTakesOneOrTwoSteps() {
        Maximum first = ridge().maximise(LOW, HIGH, -4, 3);
        assertThat(first.x()).containsExactly(new double[] {1, 2}, within(0.01));
        Counted again = ridge();
        Maximum second = new QuasiNewton(again, LOW, HIGH)
                .maximise(new double[] {2, 2.5}, first.curvature(), (x, value) -> false);
        assertThat(second.value()).isCloseTo(0, within(1e-4));
        assertThat(again.values).isLessThanOrEqualTo(4);
    }

    /**
     * Each step is damped by half the slope, so from nearby it leaves about the square of the distance: 0.3, 0.04,
     * 0.001.
     */
    @Test
    void withTheFunctionsOwnCurvatureANearTopTakesFewerStepsThanBfgs() {
        Counted newton = ridge().offering(new double[][] {{101, -99}, {-99, 101}});
        Counted bfgs = ridge();
        assertThat(newton.maximise(LOW, HIGH, 1.3, 2.3).value()).isCloseTo(0, within(1e-4));
        assertThat(newton.values).isLessThanOrEqualTo(4);
        assertThat(bfgs.maximise(LOW, HIGH, 1.3, 2.31).value()).isCloseTo(0, within(1e-4));
        assertThat(bfgs.values).isGreaterThan(newton.values);
    }

    @Test
    void newtonsStepsSlideAlongABound() {
        Maximum maximum =
                ridge().offering(new double[][] {{101, -99}, {-99, 101}}).maximise(LOW, new double[] {0, 10}, -4, 3);
        assertThat(maximum.x()).containsExactly(new double[] {0, 103 / 101.0}, within(Math.sqrt(2 * 1e-5 / 101)));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "200, 0", "101, 99", "-5, 0"})
    void aCurvatureThatMisleadsStillEndsAtTheTop(double diagonal, double across) {
        Maximum maximum = ridge().offering(new double[][] {{diagonal, across}, {across, diagonal}})
                .maximise(LOW, HIGH, -4, 3);
        assertThat(maximum.converged()).isTrue();
        assertThat(maximum.value()).isCloseTo(0, within(1e-4));
    }

    @Test
    void slidesAlongEitherBound() {
        Counted below = ridge();
        assertThat(below.maximise(LOW, new double[] {0, 10}, -4, 3).x())
                .containsExactly(new double[] {0, 103 / 101.0}, within(1e-4));
        Counted above = ridge();
        assertThat(above.maximise(new double[] {-10, 3}, HIGH, 6, 9).x())
                .containsExactly(new double[] {200 / 101.0, 3}, within(1e-4));
        assertThat(Math.max(below.values, above.values)).isLessThan(20);
    }

    /** With the exact curvature, Newton's step on the free variable ends on the bound's highest point. */
    @ParameterizedTest
    @CsvSource({"3, the slope", "0, only the step"})
    void aVariableIsHeldAtABoundWhenPushedOutBy(double start, String push) {
        Counted ridge = ridge();
        DMatrixRMaj exact = new DMatrixRMaj(new double[][] {{101, -99}, {-99, 101}});
        Maximum maximum = new QuasiNewton(ridge, LOW, new double[] {0, 10})
                .maximise(new double[] {0, start}, exact, (x, value) -> false);
        assertThat(maximum.x()).as(push).containsExactly(new double[] {0, 103 / 101.0}, within(1e-14));
        assertThat(ridge.values).isEqualTo(2);
    }

    /** The first step has the length 1, whatever the slope; the parabola through it is the function itself. */
    @Test
    void aStepThatOvershootsAParabolaIsCutBackToItsTop() {
        Counted parabola = new Counted(x -> -7 * Math.pow(x[0] - 0.3, 2), x -> new double[] {-14 * (x[0] - 0.3), 0});
        assertThat(parabola.maximise(LOW, HIGH, 0, 0).x()[0]).isCloseTo(0.3, within(1e-15));
        assertThat(parabola.values).isEqualTo(3);
    }

    @Test
    void aCurvatureThatLeadsNowhereIsDropped() {
        DMatrixRMaj steep = CommonOps_DDRM.diag(1e12, 1e12);
        Maximum maximum =
                new QuasiNewton(ridge(), LOW, HIGH).maximise(new double[] {-4, 3}, steep, (x, value) -> false);
        assertThat(maximum.x()).containsExactly(new double[] {1, 2}, within(0.01));
    }

    /** On a slope with no curvature, Powell's damping keeps a fifth of the estimate. */
    @Test
    void theCurvatureStaysPositiveWhereTheFunctionIsNotConcave() {
        Counted slope = new Counted(x -> 3 * x[0], x -> new double[] {3, 0});
        Maximum maximum = new QuasiNewton(slope, LOW, HIGH)
                .maximise(new double[2], CommonOps_DDRM.diag(2, 2), (x, value) -> value > 0);
        assertThat(maximum.curvature().data).containsExactly(new double[] {0.4, 0, 0, 2}, within(1e-15));
    }

    @Test
    void leavesABoundThatItStartsOn() {
        assertThat(ridge().maximise(LOW, HIGH, -10, 10).x()).containsExactly(new double[] {1, 2}, within(0.01));
    }

    @Test
    void stepsBackFromWhereThereIsNoValue() {
        Counted cliff =
                new Counted(x -> x[0] > 0.2 ? Double.NEGATIVE_INFINITY : -100 * (x[0] - 0.1) * (x[0] - 0.1), x ->
                        new double[] {-200 * (x[0] - 0.1), 0});
        assertThat(cliff.maximise(LOW, HIGH, 0, 0).x()[0]).isCloseTo(0.1, within(1e-4));
        assertThat(cliff.maximise(LOW, HIGH, 1, 0).value()).isInfinite();
        assertThat(cliff.maximise(LOW, HIGH, 1, 0).converged()).isFalse();
    }

    @Test
    void stopsWhereNoStepGainsOrTheSearchIsPointless() {
        Maximum flat = new Counted(x -> 0, x -> new double[] {1, 1}).maximise(LOW, HIGH, 3, 4);
        assertThat(flat.x()).containsExactly(3, 4);
        Counted ridge = ridge();
        new QuasiNewton(ridge, LOW, HIGH).maximise(new double[] {3, 4}, null, (x, value) -> true);
        assertThat(ridge.values).isOne();
    }

    @Test
    void saysWhenItDidNotConverge() {
        Counted slope = new Counted(x -> x[0], x -> new double[] {1, 0});
        assertThat(slope.maximise(LOW, new double[] {1e6, 10}, 0, 0).converged())
                .isFalse();
    }
}
