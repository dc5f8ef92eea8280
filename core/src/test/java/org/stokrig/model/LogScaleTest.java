package org.stokrig.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stokrig.Refusals.refused;

import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.decision.DesignSet;
import org.stokrig.io.ModelFile;
import org.stokrig.linalg.Backends;

/** A covariate on a log scale gives, to the last bit, the model of its logarithm. */
class LogScaleTest {
    @TempDir
    Path folder;

    private static Observations.Builder runs(int points, DoubleUnaryOperator given) {
        Random random = new Random(points);
        Observations.Builder builder = Observations.builder("rate", "load");
        for (int i = 0; i < points; i++) {
            double decades = 15 * random.nextDouble();
            double[] x = {given.applyAsDouble(Math.pow(10, -decades)), random.nextDouble()};
            builder.add(
                    x,
                    random.doubles(4)
                            .map(u -> Math.sin(decades / 3) + x[1] + (1 + decades) * u / 20)
                            .toArray());
        }
        return builder;
    }

    private static void assertSame(KrigingModel scaled, KrigingModel plain) {
        double[] logged = {StrictMath.log(2e-7), 0.4};
        assertThat(scaled.predict(2e-7, 0.4)).isEqualTo(plain.predict(logged));
        assertThat(scaled.noiseVariance(2e-7, 0.4)).isEqualTo(plain.noiseVariance(logged));
    }

    private KrigingModel reopened(KrigingModel model) {
        ModelFile.write(DesignSet.of(Map.of("a", model)), folder.resolve("model.json"));
        return ModelFile.read(folder.resolve("model.json"), model.backend())
                .models()
                .get("a");
    }

    @ParameterizedTest
    @ValueSource(strings = {"smooth", "sample"})
    void throughFitUpdateRefitAndFile(String noise) {
        Kriging kriging = Kriging.withBestKernel().noise(Noise.parse(noise)).backend(Backends.named("ejml"));
        KrigingModel scaled = kriging.fit(runs(30, x -> x).logScale("rate").build());
        KrigingModel plain = kriging.fit(runs(30, StrictMath::log).build());
        assertSame(scaled, plain);
        scaled = scaled.update(runs(5, x -> x).build());
        plain = plain.update(runs(5, StrictMath::log).build());
        assertSame(scaled, plain);
        assertSame(scaled.refit(), plain.refit());
        assertSame(reopened(scaled), reopened(plain));
    }

    @Test
    void itNeedsACovariateAboveZero() {
        refused(() -> Observations.builder("x").logScale("z"), "the covariates are [x]");
        refused(() -> Observations.builder("x").logScale("x").add(0.0, 1).build(), "above 0");
    }
}
