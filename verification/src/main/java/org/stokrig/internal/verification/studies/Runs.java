package org.stokrig.internal.verification.studies;

import java.util.List;
import org.stokrig.internal.verification.problems.Problem;
import org.stokrig.model.Observations;

/** The runs of a problem's ten designs, which all have the same points. */
final class Runs {
    private final Problem problem;
    private final int replications;
    private final List<Observations.Builder> builders;

    Runs(Problem problem, int replications) {
        this.problem = problem;
        this.replications = replications;
        this.builders = problem.designs().stream().map(design -> builder()).toList();
    }

    /** Simulates every design at a point, and returns the new runs. The same point and seed give the same runs. */
    double[][] simulate(double[] x, long seed) {
        double[][] runs = new double[builders.size()][];
        for (int design = 0; design < runs.length; design++) {
            runs[design] = problem.replicate(problem.designs().get(design), new double[][] {x}, replications, seed)[0];
        }
        add(x, runs);
        return runs;
    }

    /** Takes the runs at a point, as {@code [design][replication]}. */
    void add(double[] x, double[][] runs) {
        for (int design = 0; design < runs.length; design++) {
            builders.get(design).add(x, runs[design]);
        }
    }

    /** All the runs so far, for each design. */
    List<Observations> observations() {
        return builders.stream().map(Observations.Builder::build).toList();
    }

    Observations.Builder builder() {
        return Observations.builder(problem.covariates().toArray(String[]::new));
    }
}
