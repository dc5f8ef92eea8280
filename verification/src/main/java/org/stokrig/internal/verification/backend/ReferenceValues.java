package org.stokrig.internal.verification.backend;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.stokrig.internal.covariance.KernelJson;
import org.stokrig.internal.results.Series;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Synthetic;
import org.stokrig.internal.verification.harness.Tolerance;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.model.Prediction;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/** Equations (2), (3) and (6), β and the log-likelihood, against values computed with 50 digits. */
final class ReferenceValues {
    private static final String RESOURCE = "/org/stokrig/internal/verification/reference/cases.json";

    private ReferenceValues() {}

    static JsonNode cases() {
        return Json.read(Objects.requireNonNull(ReferenceValues.class.getResourceAsStream(RESOURCE)), RESOURCE);
    }

    static List<Check> check(Trial trial) {
        List<JsonNode> models = Fields.list(cases(), "models");
        List<Check> checks = new ArrayList<>();
        for (int i = 0; i < models.size(); i++) {
            checks.add(compare(i, models.get(i), trial.backend()));
        }
        checks.add(digits(models, checks));
        Check single = compare(1, models.get(1), new SinglePrecision(trial.backend()));
        checks.add(single.asControl(SinglePrecision.MISTAKE));
        checks.add(digits(models.subList(1, 2), List.of(single)).asControl(SinglePrecision.MISTAKE));
        return checks;
    }

    /** The decimal digits that each case keeps in its worst result, beside those that its condition number costs. */
    private static Check digits(List<JsonNode> models, List<Check> worst) {
        double[] conditions = models.stream()
                .mapToDouble(model -> Fields.number(Fields.object(model, "expected"), "condition"))
                .toArray();
        double[] kept = worst.stream()
                .mapToDouble(check ->
                        Math.abs(check.measured() - check.expected()) / Math.max(1, Math.abs(check.expected())))
                .map(error -> -Math.log10(Math.max(error, Tolerance.EPSILON)))
                .toArray();
        return Check.atLeast(
                        "reference.digits",
                        "the digits kept and log10(condition) add up to nearly the 15.95 of a double, in every case",
                        IntStream.range(0, kept.length)
                                .mapToDouble(i -> kept[i] + Math.log10(conditions[i]))
                                .min()
                                .orElseThrow(),
                        -Math.log10(Tolerance.rounding(1, 1).amount()),
                        "two digits less, for the factor 100 in the tolerance")
                .with(Series.exact("digits kept", "condition number", "decimal digits", conditions, kept));
    }

    private static Check compare(int index, JsonNode json, Backend backend) {
        return compare("reference", index, json, Solver.DENSE, backend);
    }

    /** The check of whichever quantity comes closest to its tolerance. */
    static Check compare(String prefix, int index, JsonNode json, Solver solver, Backend backend) {
        Kernel kernel = KernelJson.read(Fields.object(json, "kernel"));
        Trend trend = Fields.choice(json, "trend", Trend.class);
        KrigingModel model = Kriging.with(kernel)
                .trend(trend)
                .noise(Noise.SAMPLE)
                .solver(solver)
                .backend(backend)
                .fit(observations(json));
        JsonNode expected = Fields.object(json, "expected");
        String id = String.format(Locale.ROOT, "%s.%02d.%s", prefix, index + 1, kernel.family());
        Comparisons comparisons = new Comparisons(id, Fields.number(expected, "condition"), new ArrayList<>());
        comparisons.add("the log-likelihood", model.logLikelihood(), Fields.number(expected, "logLikelihood"));
        double[] beta = Fields.numbers(expected, "beta");
        comparisons.add("the number of trend terms", model.beta().length, beta.length);
        for (int term = 0; term < beta.length; term++) {
            comparisons.add("beta " + term, model.beta()[term], beta[term]);
        }
        double[][] points = Fields.rows(json, "at");
        List<Prediction> together = model.predict(points);
        double[] means = model.means(points);
        for (int i = 0; i < points.length; i++) {
            JsonNode exact = Fields.list(expected, "predictions").get(i);
            comparisons.add("the mean alone at point " + i, means[i], Fields.number(exact, "mean"));
            for (Prediction found : List.of(together.get(i), model.predict(points[i]))) {
                comparisons.add("the mean at point " + i, found.mean(), Fields.number(exact, "mean"));
                comparisons.add("the MSE at point " + i, found.mse(), Fields.number(exact, "mse"));
                comparisons.add(
                        "the process MSE at point " + i, found.processMse(), Fields.number(exact, "mseProcess"));
                comparisons.add("the trend MSE at point " + i, found.trendMse(), Fields.number(exact, "mseTrend"));
            }
        }
        return Check.worst(comparisons.checks());
    }

    private record Comparisons(String id, double condition, List<Check> checks) {
        void add(String quantity, double found, double exact) {
            String claim = "every result equals its 50-digit value; " + quantity + " comes closest to the tolerance";
            checks.add(Check.near(id, claim, found, exact, Tolerance.rounding(condition, exact)));
        }
    }

    private static Observations observations(JsonNode json) {
        double[][] x = Fields.rows(json, "x");
        double[] means = Fields.numbers(json, "mean");
        double[] variances = Fields.numbers(json, "variance");
        double[] counts = Fields.numbers(json, "count");
        Observations.Builder builder = Synthetic.builder(x[0].length);
        for (int i = 0; i < x.length; i++) {
            builder.addSummary(x[i], means[i], variances[i], (int) counts[i]);
        }
        return builder.build();
    }
}
