package org.stokrig.internal.verification.studies;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.stokrig.internal.results.RowSettings;
import org.stokrig.internal.verification.problems.Sampling;
import org.stokrig.kernel.KernelFamily;

/**
 * The settings of one line of study.csv.
 *
 * @param noise {@code paper}, or the name of a noise model
 */
public record Row(
        String problem,
        String kernel,
        Sampling sampling,
        int m,
        int n,
        Procedure procedure,
        String noise,
        int testPoints)
        implements Comparable<Row>, Serializable {
    /** The paper's four, from smooth to rough. */
    static final List<String> KERNELS = List.of("sqexp", "matern52", "matern32", "exp");

    private static final Comparator<Row> ORDER = Comparator.<Row>comparingInt(row -> Experiment.position(row.problem))
            .thenComparing(Row::noise)
            .thenComparing(Row::sampling)
            .thenComparingInt(Row::n)
            .thenComparing(Row::procedure)
            .thenComparingInt(row -> KERNELS.contains(row.kernel) ? KERNELS.indexOf(row.kernel) : KERNELS.size())
            .thenComparing(Row::kernel)
            .thenComparingInt(Row::m)
            .thenComparingInt(Row::testPoints);

    static Row of(RowSettings saved) {
        return new Row(
                Experiment.named(saved.problem()).name(),
                KernelFamily.parse(saved.kernel()).toString(),
                Sampling.parse(saved.sampling()),
                saved.m(),
                saved.n(),
                Procedure.parse(saved.procedure()),
                saved.noise(),
                saved.testPoints());
    }

    RowSettings settings() {
        return new RowSettings(problem, kernel, sampling.toString(), m, n, procedure.toString(), noise, testPoints);
    }

    Experiment experiment() {
        return Experiment.named(problem);
    }

    Row with(Procedure otherProcedure, int points) {
        return new Row(problem, kernel, sampling, points, n, otherProcedure, noise, testPoints);
    }

    Row in(String otherProblem) {
        return new Row(otherProblem, kernel, sampling, m, n, procedure, noise, testPoints);
    }

    /** What the rows of one curve over m have in common. */
    Row curve() {
        return with(procedure, 0);
    }

    /** This row's part of {@link Cell#weight}. */
    double weight() {
        double fit = 1 + Math.pow(m / 20.0, 1.4);
        int samples = problem.equals(Experiment.OTHER_PILOTS) && m < Pilot.POINTS ? Planning.SUBSAMPLES : 1;
        return samples * ((procedure == Procedure.ADAPTIVE ? fit * (1 + m / 20.0) : fit) + 5e-6 * m * testPoints);
    }

    @Override
    public int compareTo(Row other) {
        return ORDER.compare(this, other);
    }
}
