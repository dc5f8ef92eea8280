package org.stokrig.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stokrig.Refusals.refused;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backends;

/** The choices of a fit, and what it says about its result. */
class KrigingTest {
    private static final Kriging MATERN = with("matern52");
    private static final Observations WAVE = runs(25, 0.01, (a, b) -> Math.sin(3 * a) * Math.cos(b / 10) + a);

    private static Kriging with(String family) {
        return Kriging.with(KernelFamily.parse(family)).noise(Noise.SAMPLE);
    }

    /** Means with no error, which claim this variance, on covariates with the ranges 2 and 30. */
    private static Observations runs(int points, double variance, DoubleBinaryOperator response) {
        Random random = new Random(1);
        Observations.Builder builder = Observations.builder("a", "b");
        for (int i = 0; i < points; i++) {
            double[] x = {2 * random.nextDouble(), 30 * random.nextDouble()};
            builder.addSummary(x, response.applyAsDouble(x[0], x[1]), variance, 2);
        }
        return builder.build();
    }

    /** The optimiser stops at a slope of 0.01 in the logarithms, so a step of 0.1 gains no more than 0.001. */
    @ParameterizedTest
    @ValueSource(strings = {"matern52", "sqexp", "exp", "polynomial:2", "brownian"})
    void noNeighbourOfTheEstimateIsLikelier(String family) {
        KrigingModel model = with(family).fit(WAVE);
        Kernel found = model.kernel();
        for (int parameter = 0; parameter < 3; parameter++) {
            for (double step : new double[] {-0.1, 0.1}) {
                double[] factors = {1, 1, 1};
                factors[parameter] = Math.exp(step);
                assertThat(Kriging.with(scaled(found, factors))
                                .noise(Noise.SAMPLE)
                                .fit(WAVE)
                                .logLikelihood())
                        .isLessThan(model.logLikelihood() + 0.001);
            }
        }
    }

    private static Kernel scaled(Kernel kernel, double[] by) {
        KernelFamily family = kernel.family();
        double tau2 = by[0] * kernel.tau2();
        if (family.isStationary()) {
            return Kernel.stationary(family, kernel.form(), tau2, by[1] * kernel.phi()[0], by[2] * kernel.phi()[1]);
        }
        return family.degree() > 0
                ? Kernel.polynomial(family.degree(), tau2, by[1] * kernel.offset())
                : Kernel.brownian(tau2);
    }

    /** Fixing one parameter at its estimate leaves the others theirs, to the gain that the optimiser neglects. */
    @Test
    void whatIsFixedStaysAndTheRestIsEstimated() {
        Kriging isotropic = MATERN.isotropic();
        KrigingModel free = isotropic.fit(WAVE);
        assertThat(free.kernel().phi()).hasSize(1);
        for (Kriging half : List.of(
                isotropic.fixTau2(free.kernel().tau2()),
                isotropic.fixPhi(free.kernel().phi()))) {
            assertThat(half.fit(WAVE).logLikelihood()).isCloseTo(free.logLikelihood(), within(1e-3));
        }
        assertThat(MATERN.fixTau2(7).fit(WAVE).kernel().tau2()).isEqualTo(7);
        assertThat(MATERN.fixPhi(2, 0.1).fit(WAVE).kernel().phi()).containsExactly(2, 0.1);
        assertThat(with("linear").fixOffset(3).fit(WAVE).kernel().offset()).isEqualTo(3);
    }

    @Test
    void theFormIsTheLikelierUnlessOneIsChosen() {
        Observations cone = runs(25, 0.001, (a, b) -> Math.hypot(a - 1, b / 15 - 1));
        Observations sum = runs(25, 0.001, (a, b) -> Math.abs(a - 1) + Math.abs(b / 15 - 1));
        for (Observations runs : List.of(cone, sum)) {
            List<Double> each = Stream.of(Form.values())
                    .map(form -> with("exp").form(form).fit(runs).logLikelihood())
                    .sorted()
                    .toList();
            assertThat(with("exp").fit(runs).logLikelihood())
                    .isEqualTo(each.get(1))
                    .isGreaterThan(each.get(0));
        }
    }

    /** Above 200 points the search starts from a subsample, and must end on the same peak as a search by hand. */
    @Test
    void aLargeSampleReachesItsOwnPeak() {
        Observations runs = runs(205, 0.01, (a, b) -> Math.sin(3 * a + b / 4));
        Kriging kriging = with("sqexp").fixTau2(1).isotropic();
        KrigingModel model = kriging.fit(runs);
        for (double factor : new double[] {0.9, 1.1}) {
            assertThat(kriging.fixPhi(factor * model.kernel().phi()[0])
                            .fit(runs)
                            .logLikelihood())
                    .isLessThan(model.logLikelihood());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "matern52, 25, 1, flat, tau2 fell towards its lower bound",
        "sqexp, 25, 1e-12, wave in a, phi for 'b' ended on its lower bound",
        "matern52, 4, 0.01, wave in a, too few points (4)",
        "sqexp, 60, 0, plane, jitter of"
    })
    void aDoubtfulFitSaysWhy(String family, int points, double variance, String shape, String warning) {
        Map<String, DoubleBinaryOperator> shapes =
                Map.of("flat", (a, b) -> 5, "wave in a", (a, b) -> Math.sin(3 * a), "plane", (a, b) -> a + b);
        assertThat(with(family).fit(runs(points, variance, shapes.get(shape))).warnings())
                .anyMatch(text -> text.contains(warning));
    }

    @Test
    void aSoundFitHasNoWarning() {
        assertThat(MATERN.fit(WAVE).warnings()).isEmpty();
        assertThat(MATERN.fit(runs(5, 0.01, (a, b) -> Math.sin(3 * a))).warnings())
                .noneMatch(text -> text.contains("too few"));
    }

    @Test
    void aConstantCovariateHasNoEffect() {
        Observations.Builder both = Observations.builder("a", "servers");
        Observations.Builder alone = Observations.builder("a");
        for (int i = 0; i < 12; i++) {
            both.addSummary(new double[] {i, 4}, Math.sin(i / 2.0), 0.01, 2);
            alone.addSummary(new double[] {i}, Math.sin(i / 2.0), 0.01, 2);
        }
        KrigingModel model = MATERN.fit(both.build());
        assertThat(model.warnings()).singleElement().asString().contains("'servers' never varies");
        assertThat(model.predict(2.5, 99).mean())
                .isCloseTo(MATERN.fit(alone.build()).predict(2.5).mean(), within(1e-9));
    }

    @Test
    void designsKeepTheirOrderAndGetTheModelThatEachWouldAlone() {
        Map<String, Observations> designs = new LinkedHashMap<>();
        designs.put("z", WAVE);
        designs.put("a", runs(9, 0.1, (a, b) -> a * a));
        Kriging kriging = MATERN.isotropic().backend(Backends.named("ejml").withThreads(3));
        Map<String, KrigingModel> models = kriging.fit(designs);
        assertThat(models.keySet()).containsExactly("z", "a");
        designs.forEach((name, runs) -> {
            assertThat(models.get(name).kernel()).isEqualTo(kriging.fit(runs).kernel());
            assertThat(models.get(name).backend().threads()).isEqualTo(3);
        });
        designs.put("below", Observations.builder("a").add(-1.0, 1, 2).build());
        refused(() -> with("brownian").fit(designs), "design 'below'", "at least 0");
    }

    @Test
    void choicesThatContradictEachOtherAreRefused() {
        refused(() -> with("linear").fixPhi(1), "no phi");
        refused(() -> MATERN.fixOffset(1), "no offset");
        refused(() -> MATERN.isotropic().form(Form.PRODUCT), "product form");
        refused(() -> MATERN.isotropic().fixPhi(1, 2), "one phi");
        refused(MATERN::fixPhi, "at least one value");
        refused(() -> MATERN.fixPhi(-1), "phi");
        refused(() -> MATERN.fixTau2(0), "tau2");
        refused(() -> with("linear").fixOffset(-1), "offset");
        refused(() -> MATERN.fixPhi(1, 2, 3).fit(WAVE), "phi", "3");
    }
}
