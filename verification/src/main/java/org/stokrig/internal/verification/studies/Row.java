package org.stokrig.internal.verification.studies;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.stokrig.internal.results.RowSettings;
import org.stokrig.internal.verification.problems.Sampling;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Kriging;
import org.stokrig.model.Noise;
import org.stokrig.model.Solver;

/**
 * The settings of one line of study.csv.
 *
 * @param noise {@code paper}, or the name of a {@link Noise}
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

    private static final List<String> MARKOV_KERNELS = List.of("matern52", "matern32", "exp");

    private static final Comparator<Row> ORDER = Comparator.<Row>comparingInt(row -> Protocol.position(row.problem))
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
                Protocol.named(saved.problem()).name(),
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

    Protocol protocol() {
        return Protocol.named(problem);
    }

    Row with(Procedure otherProcedure, int points) {
        return new Row(problem, kernel, sampling, points, n, otherProcedure, noise, testPoints);
    }

    /** What the rows of one curve over m have in common. */
    Row curve() {
        return with(procedure, 0);
    }

    /** This row's part of {@link Cell#weight}. */
    double weight() {
        double fit = 1 + Math.pow(m / 20.0, 1.4);
        return (procedure == Procedure.ADAPTIVE ? fit * (1 + m / 20.0) : fit) + 5e-6 * m * testPoints;
    }

    /** The authors' fit: a constant trend, and τ² and one φ by maximum likelihood. */
    Kriging kriging(Backend backend) {
        return configure(Kriging.with(KernelFamily.parse(kernel)).isotropic(), backend);
    }

    /** The same with nothing of the kernel left to estimate. */
    Kriging kriging(Kernel fixed, Backend backend) {
        return configure(Kriging.with(fixed), backend);
    }

    /** Always an exact solver, so that no result moves with the limits at which an approximate one takes over. */
    private Kriging configure(Kriging kriging, Backend backend) {
        boolean markov = protocol().problem().dimension() == 1 && MARKOV_KERNELS.contains(kernel);
        return kriging.noise(noise.equals(Protocol.PAPER) ? protocol().noise() : Noise.parse(noise))
                .solver(markov ? Solver.STATE_SPACE : Solver.DENSE)
                .backend(backend);
    }

    @Override
    public int compareTo(Row other) {
        return ORDER.compare(this, other);
    }
}
