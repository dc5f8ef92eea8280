package org.stokrig.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stokrig.decision.DesignSet;
import org.stokrig.io.ModelFile;
import org.stokrig.linalg.Backend;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;

/** Runs and models as the arrays and texts that any of Spark's serializers can carry. */
final class Shipment {
    private static final String ONLY_DESIGN = "model";
    private static final int MOST_BYTES_PER_NUMBER = 32;

    private Shipment() {}

    /** For each point, its covariates and then the mean, the variance and the count. */
    static double[][] pack(Observations runs) {
        int dimension = runs.covariates().size();
        return IntStream.range(0, runs.size())
                .mapToObj(i -> {
                    double[] line = Arrays.copyOf(runs.point(i), dimension + 3);
                    line[dimension] = runs.mean(i);
                    line[dimension + 1] = runs.variance(i);
                    line[dimension + 2] = runs.count(i);
                    return line;
                })
                .toArray(double[][]::new);
    }

    static Observations unpack(String[] covariates, String[] logScaled, double[][] lines) {
        int dimension = covariates.length;
        Observations.Builder builder = Observations.builder(covariates).logScale(logScaled);
        for (double[] line : lines) {
            double[] x = Arrays.copyOf(line, dimension);
            if (Double.isNaN(line[dimension + 1])) {
                builder.add(x, line[dimension]);
            } else {
                builder.addSummary(x, line[dimension], line[dimension + 1], (int) line[dimension + 2]);
            }
        }
        return builder.build();
    }

    /** The text of a model file. It passes through this machine's own temporary folder. */
    static String pack(KrigingModel model) {
        return throughFile(file -> {
            ModelFile.write(DesignSet.of(Map.of(ONLY_DESIGN, model)), file);
            return Files.readString(file);
        });
    }

    /**
     * A bound on the size of that text: a few numbers for each point beside its covariates, and the parameters' errors.
     */
    static long mostBytesOfModel(Observations runs) {
        long covariates = runs.covariates().size();
        long numbers = runs.size() * (2 * covariates + 16) + (covariates + 16) * (covariates + 16);
        return MOST_BYTES_PER_NUMBER * numbers;
    }

    static KrigingModel unpack(String text, Optional<Backend> backend) {
        DesignSet designs = throughFile(file -> {
            Files.writeString(file, text);
            return backend.map(named -> ModelFile.read(file, named)).orElseGet(() -> ModelFile.read(file));
        });
        return designs.models().values().iterator().next();
    }

    private interface FileUse<T> {
        T apply(Path file) throws IOException;
    }

    private static <T> T throughFile(FileUse<T> use) {
        try {
            Path file = Files.createTempFile("stokrig-model", ".json");
            try {
                return use.apply(file);
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
