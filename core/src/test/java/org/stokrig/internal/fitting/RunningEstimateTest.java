package org.stokrig.internal.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.estimate.Search;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Noise;
import org.stokrig.model.SolverData;

class RunningEstimateTest {
    /** A climb ends within about 1e-5 of its maximum, and peaks within {@link Search#SAME_HEIGHT} count as one. */
    @ParameterizedTest
    @ValueSource(strings = {"sqexp", "matern32", "polynomial:3"})
    void followsTheEstimateAsPointsAreAdded(String family) {
        KrigingModel model =
                Kriging.with(KernelFamily.parse(family)).noise(Noise.SAMPLE).fit(SolverData.runs(30, 1, 8, 1));
        KrigingModel grown = model.update(SolverData.runs(10, 1, 8, 2));
        assertThat(new RunningEstimate(FittedModel.of(model).state().settings(), model.kernel())
                        .follow(grown)
                        .logLikelihood())
                .isGreaterThan(grown.logLikelihood())
                .isGreaterThan(grown.refit().logLikelihood() - Search.SAME_HEIGHT);
    }
}
