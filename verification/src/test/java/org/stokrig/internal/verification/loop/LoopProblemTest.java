package org.stokrig.internal.verification.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.stokrig.internal.numeric.Moments;

class LoopProblemTest {
    /** Among 66 comparisons, one of 4.5 standard errors has a chance of 1 in 2,000. */
    @ParameterizedTest
    @EnumSource
    void theRunsAverageToTheTrueMean(LoopProblem problem) {
        SplittableRandom random = new SplittableRandom(1);
        for (double[] x : problem.law().sample(3, 1)) {
            for (int design = 0; design < problem.designs; design++) {
                int own = design;
                double[] runs = DoubleStream.generate(() -> problem.run(own, x, random))
                        .limit(4000)
                        .toArray();
                double mean = Moments.mean(runs);
                assertThat(mean).isCloseTo(problem.mean(design, x), within(4.5 * Moments.standardError(runs, mean)));
            }
        }
    }
}
