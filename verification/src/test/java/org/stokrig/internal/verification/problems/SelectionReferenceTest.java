package org.stokrig.internal.verification.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Goal;
import org.stokrig.decision.Selection;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Kriging;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;

/** APFS against values computed with 50 digits, one of them near 1e-54. */
class SelectionReferenceTest {
    private static final String CASES = "/org/stokrig/internal/verification/reference/cases.json";

    static List<JsonNode> cases() {
        return Fields.list(Json.read(Problem.class.getResourceAsStream(CASES), CASES), "selections");
    }

    @ParameterizedTest(name = "case {index}")
    @MethodSource("cases")
    void apfsKeepsItsDigitsInBothDirections(JsonNode reference) {
        double delta = Fields.number(reference, "delta");
        JsonNode expected = reference.get("expected");
        double apfs = Fields.number(expected, "apfs");
        for (Selection selection : List.of(
                designs(reference, 1).select(new double[] {0}, Goal.minimize(delta)),
                designs(reference, -1).select(new double[] {0}, Goal.maximize(delta)))) {
            assertThat(selection.design()).isEqualTo(expected.get("best").asText());
            // A relative error in z comes out z² times as large, and z² is at most 242. The models add a few ulps to z.
            assertThat(selection.apfs()).isCloseTo(apfs, within(242 * 16 * Math.ulp(1.0) * apfs));
            assertThat(selection.pfs()).isEqualTo(Math.min(1, selection.apfs()));
        }
    }

    /** At its only point, a model with a constant trend predicts the sample mean, with that mean's variance as MSE. */
    private static DesignSet designs(JsonNode reference, int sign) {
        double[] means = Fields.numbers(reference, "mean");
        double[] mses = Fields.numbers(reference, "mse");
        Map<String, Observations> runs = new LinkedHashMap<>();
        for (int i = 0; i < means.length; i++) {
            runs.put(
                    Integer.toString(i),
                    Observations.builder("x")
                            .addSummary(new double[] {0}, sign * means[i], mses[i], 1)
                            .build());
        }
        Kernel kernel = Kernel.stationary(KernelFamily.EXPONENTIAL, Form.RADIAL, 1e-6, 1);
        return DesignSet.of(Kriging.with(kernel).noise(Noise.SAMPLE).fit(runs));
    }
}
