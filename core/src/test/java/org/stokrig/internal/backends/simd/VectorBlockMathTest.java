package org.stokrig.internal.backends.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.backends.Decay;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.linalg.Block;

/**
 * The vector loops against the plain ones, on each side of every width at which they change their way. A result is
 * under 400, and takes under 200 roundings, so the two agree to 1e-11.
 */
class VectorBlockMathTest {
    private static final double ROUNDING = 1e-11;
    private static final int AT = 3;
    private static final int LENGTH = 200;
    private static final Decay FACTOR = new Decay(Decay.Argument.SQUARE_ROOT, 1, 1, 1.0 / 3);

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] a = uniform();
    private final double[] b = uniform();
    private final double[] weights = uniform();

    static Stream<Block> blocks() {
        return IntStream.of(1, 7, 8, 9, 23, 24, 25, 32, 47, 48, 59)
                .boxed()
                .flatMap(rows -> Stream.of(new Block(2, rows, 5, 1), new Block(2, rows, 5, 3)));
    }

    private double[] uniform() {
        return random.doubles(LENGTH).toArray();
    }

    /** The whole array is compared, so a loop may not write beside its block. */
    private void agree(BiConsumer<BlockMath, double[]> loop) {
        double[] plain = uniform();
        double[] vector = plain.clone();
        loop.accept(ScalarBlockMath.INSTANCE, plain);
        loop.accept(new VectorBlockMath(), vector);
        assertThat(vector).containsExactly(plain, within(ROUNDING));
    }

    @ParameterizedTest
    @MethodSource("blocks")
    void overAnyNumberOfCovariates(Block block) {
        for (int dimension = 1; dimension <= 7; dimension++) {
            double[][] x = Stream.generate(this::uniform).limit(dimension).toArray(double[][]::new);
            double[][] y = Stream.generate(this::uniform).limit(dimension).toArray(double[][]::new);
            double[] rates = random.doubles(dimension).toArray();
            agree((math, into) -> math.squaredDistances(x, y, block, rates, into, AT));
            agree((math, sums) -> math.factors(x, y, block, rates, FACTOR, sums, AT, new double[LENGTH]));
            agree((math, products) -> math.factors(x, y, block, rates, FACTOR, new double[LENGTH], AT, products));
        }
    }

    @ParameterizedTest
    @MethodSource("blocks")
    void decays(Block block) {
        for (Decay function : List.of(FACTOR, new Decay(Decay.Argument.VALUE, 2, 0, 0))) {
            agree((math, values) -> math.decay(function, values, AT, block.size()));
        }
    }

    @ParameterizedTest
    @MethodSource("blocks")
    void sumsOverABlock(Block block) {
        agree((math, sum) -> sum[0] = math.sumSquaredGaps(a, b, block, weights));
        agree((math, sum) -> sum[0] = math.sumFactorSlopes(a, b, block, 1.3, FACTOR, weights));
    }

    @ParameterizedTest
    @MethodSource("blocks")
    void sumsDownInterleavedColumns(Block block) {
        double[] few = random.doubles(block.columns()).toArray();
        agree((math, into) -> math.columnDots(few, a, AT, block.rows(), into));
        agree((math, into) -> math.columnSquares(a, AT, block.columns(), block.rows(), into));
    }
}
