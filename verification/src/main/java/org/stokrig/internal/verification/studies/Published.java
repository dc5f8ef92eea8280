package org.stokrig.internal.verification.studies;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.stokrig.internal.verification.problems.Sampling;

/**
 * A value from the paper, as published.csv lists it.
 *
 * @param m for planning, the size of the pilot sample
 * @param measure {@code max_imse} or {@code ipfs}; for planning, a column of planning.csv
 */
public record Published(String problem, String kernel, Sampling sampling, int m, int n, String measure, double value) {
    private static final double SHARE = 0.25;
    private static final double STANDARD_ERRORS = 3;

    public static List<Published> all() {
        try (InputStream stream = Objects.requireNonNull(Published.class.getResourceAsStream("published.csv"))) {
            return CsvReader.builder().ofNamedCsvRecord(stream).stream()
                    .map(line -> new Published(
                            line.getField("problem"),
                            line.getField("kernel"),
                            Sampling.parse(line.getField("sampling")),
                            Integer.parseInt(line.getField("m")),
                            Integer.parseInt(line.getField("n")),
                            line.getField("measure"),
                            Double.parseDouble(line.getField("value"))))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether a result lies within 25% of this value, or three of its own standard errors if it has one. */
    public boolean agrees(double ours, double standardError) {
        double gap = Math.abs(ours - value);
        return gap <= SHARE * Math.abs(value) || gap <= STANDARD_ERRORS * standardError;
    }

    boolean isOf(Row row) {
        return row.problem().equals(problem)
                && row.kernel().equals(kernel)
                && row.sampling() == sampling
                && row.m() == m
                && row.n() == n
                && row.noise().equals(Protocol.PAPER);
    }
}
