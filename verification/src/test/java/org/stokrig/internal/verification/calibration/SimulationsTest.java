package org.stokrig.internal.verification.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stokrig.internal.verification.harness.Measurement;

class SimulationsTest {
    private static final int RUNS = 4000;

    /** Towards the far corner, where rare events are common enough for a standard error to be trusted. */
    @Test
    void theRunsAverageToTheTruth() {
        SplittableRandom random = new SplittableRandom(0);
        for (Simulation simulation : Simulations.ALL) {
            for (int point = 0; point < 3; point++) {
                double[] x = random.doubles(simulation.dimension(), 0.5, 1).toArray();
                Measurement mean = Measurement.of(
                        Stream.generate(() -> simulation.run().at(x, random))
                                .limit(RUNS)
                                .toList(),
                        Double::doubleValue);
                assertThat(mean.value())
                        .as(simulation.name())
                        .isCloseTo(simulation.truth().applyAsDouble(x), within(mean.allowance()));
            }
        }
    }

    @Test
    void everyBaselineBelongsToASimulation() {
        assertThat(Simulations.TUNED).extracting(Simulation::name).containsAll(Baseline.BY_SIMULATION.keySet());
    }
}
