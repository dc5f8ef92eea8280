package org.stokrig.internal.reports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.internal.storage.Json;
import org.stokrig.internal.verification.Machine;
import org.stokrig.internal.verification.Verifier;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.internal.verification.harness.Outcome;
import org.stokrig.internal.verification.harness.Series;
import org.stokrig.internal.verification.harness.Tolerance;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;

/** Made-up results whose right report is plain to see. */
final class Samples {
    static final Kriging KRIGING = Kriging.with(Kernel.stationary(KernelFamily.MATERN_52, Form.RADIAL, 1, 2))
            .noise(Noise.SAMPLE);

    private Samples() {}

    /** {@code early} takes m³ ns. {@code late} takes twice that at m = 100, and half of it at m = 1000. */
    static ObjectNode bench(String early, String late, double scale) {
        ObjectNode json = FileFormat.BACKENDS
                .newDocument()
                .put("command", "stokrig bench")
                .put("workload", "made up");
        json.put("threads", 2).set("machine", Machine.current().toJson());
        ArrayNode backends = json.putArray("backends");
        ArrayNode ranges = json.putArray("recommendations");
        ArrayNode times = json.putArray("measurements");
        for (String name : List.of(early, late)) {
            backends.addObject()
                    .put("name", name)
                    .put("description", name + " 1.0")
                    .put("available", true)
                    .put("accurate", true)
                    .put("checks", 9)
                    .put("failedChecks", 0);
            ObjectNode range = ranges.addObject().put("backend", name).put("fromM", name.equals(early) ? 1 : 317);
            range.put("toM", name.equals(early) ? 316 : null)
                    .put("leastSpeedup", 2.0)
                    .put("mostSpeedup", 2.0);
            range.putArray("ties");
            range.putArray("basis").add("cholesky");
            for (int m : new int[] {100, 1000}) {
                double seconds = scale * 1e-9 * m * m * m * (name.equals(early) ? 1 : m == 100 ? 2 : 0.5);
                times.addObject()
                        .put("method", "cholesky")
                        .put("backend", name)
                        .put("m", m)
                        .put("threads", 2)
                        .put("seconds", seconds)
                        .put("margin", seconds / 10)
                        .put("gflops", Math.pow(m, 3) / 3e9 / seconds);
            }
        }
        return json;
    }

    /** One check that passes, with a series, and one of a later group that fails. */
    static ObjectNode checks(String backend) {
        Series curve = new Series("IMSE", "m", "IMSE", List.of(100.0, 400.0), List.of(0.2, 0.05), List.of(0.01, 0.002));
        List<Check> checks = List.of(
                Check.atMost("backend.residual.factor", "the residual is small", 0.25, 30, "LAPACK's threshold"),
                Check.near("theorem3.rate.exp.d1", "the slope is right", -1, -0.5, new Tolerance(0.125, "half the gap"))
                        .with(curve));
        return Verifier.toJson(
                checks.stream().map(check -> new Outcome(backend, check)).toList(), Depth.QUICK, 7, "stokrig verify");
    }

    /** Twelve points on the unit interval, but for the one to leave out. */
    static Observations runs(String covariate, DoubleUnaryOperator mean, int without) {
        Random random = new Random(1);
        Observations.Builder runs = Observations.builder(covariate);
        for (int i = 0; i < 12; i++) {
            double y = mean.applyAsDouble(i / 11.0) + 0.01 * random.nextGaussian();
            if (i != without) {
                runs.addSummary(new double[] {i / 11.0}, y, 1e-3 * (1 + i % 3), 5 + i % 2);
            }
        }
        return runs.build();
    }

    static KrigingModel model(String covariate, DoubleUnaryOperator mean) {
        return KRIGING.fit(runs(covariate, mean, -1));
    }

    static Path save(Path folder, JsonNode... results) {
        for (JsonNode json : results) {
            Json.write(json, folder.resolve(json.has("checks") ? Verifier.FILE_NAME : Bench.FILE_NAME));
        }
        return folder;
    }

    /** Writes the report on these inputs, and returns its Markdown. */
    static String report(Path out, Path... inputs) {
        return text(Report.of(List.of(inputs), Aim.LEAST).write(out).markdown());
    }

    static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
