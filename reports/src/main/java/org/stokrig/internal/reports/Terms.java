package org.stokrig.internal.reports;

import java.util.List;
import java.util.stream.Stream;
import org.stokrig.internal.reports.page.Block;

/** The words that a page uses, defined for a reader who has only the page. */
final class Terms {
    /** For the answers, which come before any chapter. */
    static final String OF_ANSWERS =
            "In this report, m is the number of points at which a simulation was run, n the number of runs at each, and d the"
                    + " number of covariates, or inputs. A design is one of the alternatives that are simulated.";

    static final String MSE = "MSE: the mean squared error of a prediction at one point.";
    static final String IMSE = "IMSE, the integrated MSE: its mean over the law of the covariates."
            + " The maximal IMSE is the greatest among the designs.";
    static final String IPFS =
            "IPFS, the integrated probability of false selection: how often, over the law of the covariates, the design with the"
                    + " best prediction is worse than the best one by more than a margin δ.";

    static final List<String> OF_BENCH = List.of(
            "Backend: the library that does the linear algebra.",
            "Methods: cholesky factors a given matrix; fit builds a model at given parameters;"
                    + " estimate also finds them, by maximum likelihood;"
                    + " default is the fit that the command makes; flagless is that with no JVM flag;"
                    + " cold is a first fit in a new JVM; predict gives means with their mean squared errors (MSE).",
            "GFLOP/s: billions of floating-point operations a second.",
            "Crossover: the m at which one backend becomes faster than another.");

    static final List<String> OF_SOLVERS = List.of(
            "Solver: the method that solves a model's equations. Dense factors the whole m × m matrix.",
            "Rank: the number of features that stand in for that matrix.",
            MSE);

    static final List<String> OF_CHECKS = List.of(
            MSE,
            IMSE,
            IPFS,
            "Process part and trend part: the MSE if the trend were known, and what estimating it adds.",
            "The theorems are those of Li, Gao and Du (doi 10.1287/ijoc.2022.1263)."
                    + " In them σ² is the variance of one run, and ν the smoothness of a Matérn kernel.");

    static final List<String> OF_STUDY = List.of(
            MSE,
            IMSE,
            IPFS,
            "APFS, the approximate probability of false selection: the models' own bound on that risk at one point.",
            "Macro replication: one independent repeat of a whole experiment. Tables count them under macros.");

    static final List<String> OF_MODEL = List.of(
            MSE + " RMSE is the root of a mean of squared errors.",
            "Link: a function of the mean, such as a logarithm, that is modelled in its place when the "
                    + "runs are skewed, steep or bounded.",
            "False selection: choosing a design when another is better.",
            "τ² is the kernel's variance, and φ says how fast its correlation falls with distance.");

    static final List<String> OF_LOOP = List.of(
            "A selection is right if its design is truly the best.",
            "Its regret is how much worse its true mean is than the best.",
            "next is the command that chooses runs; random runs go to the designs in turn, at random points.");

    private Terms() {}

    /** A chapter that opens with its terms. */
    static List<Block> before(List<String> terms, List<Block> chapter) {
        return Stream.concat(Stream.of(new Block.Bullets(terms)), chapter.stream())
                .toList();
    }
}
