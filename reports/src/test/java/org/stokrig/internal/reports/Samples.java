package org.stokrig.internal.reports;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.BackendResults.FullRun;
import org.stokrig.internal.results.BackendResults.Time;
import org.stokrig.internal.results.BackendStatus;
import org.stokrig.internal.results.CheckResult;
import org.stokrig.internal.results.Machine;
import org.stokrig.internal.results.Recommendation;
import org.stokrig.internal.results.Relation;
import org.stokrig.internal.results.ResultProvenance;
import org.stokrig.internal.results.Series;
import org.stokrig.internal.results.VerificationResults;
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
    static BackendResults bench(String early, String late, double scale) {
        List<Recommendation> ranges = List.of(
                new Recommendation(1, 316, early, List.of(), List.of("cholesky"), 2, 2),
                new Recommendation(317, null, late, List.of(), List.of("cholesky"), 2, 2));
        return bench(early, late, scale, "made up", ranges, Optional.empty());
    }

    static BackendResults bench(
            String early,
            String late,
            double scale,
            String workload,
            List<Recommendation> ranges,
            Optional<FullRun> full) {
        List<BackendStatus> backends = new ArrayList<>();
        List<Time> times = new ArrayList<>();
        for (String name : List.of(early, late)) {
            backends.add(BackendStatus.checked(name, name + " 1.0", 9, List.of()));
            for (int m : new int[] {100, 1000}) {
                double seconds = scale * 1e-9 * m * m * m * (name.equals(early) ? 1 : m == 100 ? 2 : 0.5);
                times.add(new Time(
                        "cholesky",
                        name,
                        m,
                        2,
                        seconds,
                        seconds / 10,
                        1,
                        4,
                        Math.pow(m, 3) / 3e9 / seconds,
                        Double.NaN,
                        null,
                        Optional.empty(),
                        Optional.empty()));
            }
        }
        ResultProvenance provenance =
                new ResultProvenance("1.2.3", "0123abc", "Some VM", early + "," + late, "2001-02-03T04:05:06Z");
        return new BackendResults(
                "stokrig bench",
                workload,
                2,
                Machine.current(),
                Optional.of(provenance),
                Optional.empty(),
                null,
                backends,
                Optional.empty(),
                Optional.empty(),
                ranges,
                List.of(),
                times,
                List.of(),
                full.map(unused -> 50.0),
                Optional.empty(),
                full,
                Optional.empty());
    }

    /** One check that passes, with a series, and one of a later group that fails. */
    static VerificationResults checks(String backend) {
        return checks(backend, "theorem3.rate.exp.d1");
    }

    static VerificationResults checks(String backend, String failing) {
        Series curve = new Series("IMSE", "m", "IMSE", List.of(100.0, 400.0), List.of(0.2, 0.05), List.of(0.01, 0.002));
        return VerificationResults.of(
                "stokrig verify",
                "quick",
                7,
                List.of(
                        new CheckResult(
                                "backend.residual.factor",
                                backend,
                                true,
                                0.25,
                                30,
                                Relation.AT_MOST,
                                0,
                                "the residual is small",
                                "LAPACK's threshold",
                                Optional.empty(),
                                List.of()),
                        new CheckResult(
                                failing,
                                backend,
                                false,
                                -1,
                                -0.5,
                                Relation.NEAR,
                                0.125,
                                "the slope is right",
                                "half the gap",
                                Optional.empty(),
                                List.of(curve))));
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

    static Path save(Path folder, Record... results) {
        for (Record result : results) {
            if (result instanceof BackendResults bench) {
                BackendResults.FORMAT.write(bench, folder.resolve(BackendResults.FILE_NAME));
            } else {
                VerificationResults.FORMAT.write(
                        (VerificationResults) result, folder.resolve(VerificationResults.FILE_NAME));
            }
        }
        return folder;
    }

    /** Writes the report on these inputs, and returns its Markdown. */
    static String report(Path out, Path... inputs) {
        return text(Report.of(List.of(inputs), Aim.OWN).write(out).markdown());
    }

    static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
