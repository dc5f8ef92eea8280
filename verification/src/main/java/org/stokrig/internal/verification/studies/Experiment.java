package org.stokrig.internal.verification.studies;

import static org.stokrig.internal.verification.problems.Response.DE_JONG;
import static org.stokrig.internal.verification.problems.Response.GRIEWANK;
import static org.stokrig.internal.verification.problems.Sampling.TRUNCATED_NORMAL;
import static org.stokrig.internal.verification.problems.Sampling.UNIFORM;

import java.util.List;
import java.util.stream.Collectors;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.results.Published;
import org.stokrig.internal.verification.problems.Problem;
import org.stokrig.internal.verification.problems.Response;
import org.stokrig.internal.verification.problems.Sampling;
import org.stokrig.model.Noise;

/**
 * One of the paper's experiments, with the settings of its text or, where that is silent, of the authors' scripts.
 *
 * @param replications the values of n
 * @param macros the number of macro replications
 */
record Experiment(
        String name,
        Problem problem,
        List<Procedure> procedures,
        List<Sampling> samplings,
        List<Integer> sizes,
        List<Integer> replications,
        int testPoints,
        int macros) {
    static final String PAPER = "paper";
    static final String ADAPTIVE = "adaptive";
    static final String PLANNING = Published.PLANNING;

    /** Not the paper's: planning's first stage again, with another pilot sample in each macro replication. */
    static final String OTHER_PILOTS = "planning-pilots";

    private static final int MACROS = 100;
    private static final Noise QUEUE_NOISE = Noise.polynomial(4e-4);
    private static final List<Integer> TEN = List.of(10);
    private static final List<Integer> TO_100 = List.of(5, 8, 12, 18, 28, 42, 65, 100);
    private static final List<Integer> TO_280 = List.of(5, 9, 16, 27, 50, 87, 155, 280);
    private static final List<Integer> TO_220 = List.of(5, 11, 23, 49, 103, 220);
    private static final List<Integer> TO_1000 = List.of(5, 11, 23, 49, 103, 220, 470, 1000);
    private static final List<Sampling> BOUNDED = List.of(UNIFORM, TRUNCATED_NORMAL);

    static final List<Experiment> ALL = List.of(
            benchmark("dejong1", TO_100),
            benchmark("griewank1", TO_100),
            benchmark("dejong3", TO_280),
            benchmark("griewank10", TO_1000),
            new Experiment(
                    "queue",
                    Problem.named("queue"),
                    List.of(Procedure.STATIC),
                    BOUNDED,
                    List.of(5, 10, 20, 40, 80, 160, 320, 640),
                    List.of(5, 10),
                    1000,
                    MACROS),
            comparison("i", DE_JONG, 1, 0.05, 1, TO_100),
            comparison("ii", DE_JONG, 1, 0.05, 0.25, TO_100),
            comparison("iii", DE_JONG, 2, 0.1, 0.3, TO_100),
            comparison("iv", DE_JONG, 3, 0.1, 0.3, TO_280),
            comparison("v", GRIEWANK, 1, 0.1, Double.NaN, TO_100),
            comparison("vi", GRIEWANK, 1, 0.1, 1, TO_100),
            comparison("vii", GRIEWANK, 10, 0.2, Double.NaN, TO_220),
            comparison("viii", GRIEWANK, 10, 0.2, 0.75, TO_220),
            planning(PLANNING, 40_000, 40),
            planning(OTHER_PILOTS, 1000, 20));

    private static Experiment planning(String name, int testPoints, int macros) {
        return new Experiment(
                name,
                Problem.named("queue"),
                List.of(Procedure.SUBSAMPLE),
                BOUNDED,
                List.of(10, 15, 23, 35, 53, Pilot.POINTS),
                TEN,
                testPoints,
                macros);
    }

    private static Experiment benchmark(String name, List<Integer> sizes) {
        Problem problem = Problem.named(name);
        return new Experiment(
                name,
                problem,
                List.of(Procedure.STATIC),
                List.of(Sampling.values()),
                sizes,
                TEN,
                testPoints(problem.dimension()),
                MACROS);
    }

    /** A case of static against adaptive sampling. Without a {@code deviation}, its law is uniform. */
    private static Experiment comparison(
            String number, Response response, int dimension, double delta, double deviation, List<Integer> sizes) {
        String name = ADAPTIVE + "-" + number;
        return new Experiment(
                name,
                new Problem(name, response, dimension, 1, dimension < 3 ? 10 : 4, delta, deviation, Double.NaN),
                List.of(Procedure.STATIC, Procedure.ADAPTIVE),
                List.of(Double.isNaN(deviation) ? UNIFORM : TRUNCATED_NORMAL),
                sizes,
                TEN,
                testPoints(dimension),
                MACROS);
    }

    private static int testPoints(int dimension) {
        return dimension == 1 ? 1000 : dimension <= 3 ? 10_000 : 100_000;
    }

    /** The experiments that a study's name stands for. */
    static List<Experiment> ofStudy(String study) {
        List<Experiment> found = ALL.stream()
                .filter(experiment ->
                        study.equals(PAPER) || experiment.name.equals(study) || experiment.name.startsWith(study + "-"))
                .toList();
        if (found.isEmpty()) {
            throw new BadInputException("unknown study '" + study + "'; the studies are "
                    + Problem.ALL.stream().map(Problem::name).collect(Collectors.joining(", "))
                    + ", adaptive (or one case, adaptive-i to adaptive-viii), planning, planning-pilots and paper");
        }
        return found;
    }

    static Experiment named(String name) {
        return ALL.get(position(name));
    }

    static int position(String name) {
        for (int i = 0; i < ALL.size(); i++) {
            if (ALL.get(i).name.equals(name)) {
                return i;
            }
        }
        throw new BadInputException("unknown problem '" + name + "'");
    }

    /** Whether its samples come from a pilot sample, and so have sizes of their own. */
    boolean plans() {
        return procedures.contains(Procedure.SUBSAMPLE);
    }

    /** Whether the paper's figures show what the models estimate, and not their error against the truth. */
    boolean plotsModel() {
        return problem.response() == Response.QUEUE;
    }

    Noise noise() {
        return problem.response() == Response.QUEUE ? QUEUE_NOISE : Noise.POOLED;
    }
}
