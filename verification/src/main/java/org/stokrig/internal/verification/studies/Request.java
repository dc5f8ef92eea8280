package org.stokrig.internal.verification.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.failure.LackOfMemoryException;
import org.stokrig.internal.results.Protocol;
import org.stokrig.internal.solver.Memory;
import org.stokrig.internal.verification.problems.Sampling;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Noise;

/**
 * What a user asks of {@code stokrig study}. An empty list or a null stands for the paper's own choice.
 *
 * @param noise {@code paper}, or the name of a {@link Noise}
 * @param protocol null for that of the folder, or in a new folder the authors'
 * @param quick whether what is not given is cut down to a first look
 */
public record Request(
        List<String> studies,
        List<String> kernels,
        List<Sampling> samplings,
        List<Integer> sizes,
        List<Integer> replications,
        @Nullable Integer macros,
        @Nullable Integer testPoints,
        String noise,
        long seed,
        @Nullable Protocol protocol,
        boolean quick) {
    private static final int QUICK_TEST_POINTS = 500;
    private static final int QUICK_MACROS = 2;
    private static final int QUICK_SIZES_OF_ONE = 5;
    private static final int QUICK_SIZES_OF_SEVERAL = 3;

    /** Ten designs' factors, and on an adaptive path ten more, and the search's own. */
    private static final int MATRICES_PER_CELL = 21;

    /** A point of up to ten covariates, and each design's truth, mean and MSE there. */
    private static final double BYTES_PER_TEST_POINT = 500;

    /** Refuses what cannot be run, and puts the lists in one order, so that equal requests read the same. */
    public Request {
        studies = studies.stream().distinct().sorted().toList();
        studies.forEach(Experiment::ofStudy);
        kernels = kernels.stream()
                .map(name -> KernelFamily.parse(name).toString())
                .distinct()
                .sorted()
                .toList();
        samplings = samplings.stream().distinct().sorted().toList();
        sizes = atLeast(2, "--sizes", sizes.stream());
        replications = atLeast(2, "--n", replications.stream());
        atLeast(1, "--macros", Stream.ofNullable(macros));
        atLeast(1, "--test-points", Stream.ofNullable(testPoints));
        noise = noise.equals(Experiment.PAPER) ? noise : Noise.parse(noise).toString();
        if (!sizes.isEmpty() && studies.stream().allMatch(study -> study.startsWith(Experiment.PLANNING))) {
            throw new BadInputException("planning takes no --sizes: it has the paper's, and predicts the last");
        }
        for (String study : studies) {
            List<Sampling> offered = Experiment.ofStudy(study).stream()
                    .flatMap(experiment -> experiment.samplings().stream())
                    .distinct()
                    .sorted()
                    .toList();
            for (Sampling sampling : samplings) {
                if (!offered.contains(sampling)) {
                    throw new BadInputException(
                            study + " has no " + sampling + " sampling; it has " + join(offered, " and "));
                }
            }
        }
    }

    private static List<Integer> atLeast(int least, String option, Stream<Integer> values) {
        List<Integer> sorted = values.distinct().sorted().toList();
        if (!sorted.isEmpty() && sorted.get(0) < least) {
            throw new BadInputException(option + " must be at least " + least + ", not " + sorted.get(0));
        }
        return sorted;
    }

    /**
     * How many of the largest cells the memory holds at once, up to the backend's threads.
     *
     * @throws LackOfMemoryException if it does not hold one
     */
    public int cellsThatFit(Backend backend) {
        double needed = rows(Protocol.AUTHORS).keySet().stream()
                .mapToDouble(row ->
                        MATRICES_PER_CELL * Memory.needed(row.m(), backend) + BYTES_PER_TEST_POINT * row.testPoints())
                .max()
                .orElseThrow();
        if (needed > Memory.available()) {
            throw new LackOfMemoryException(String.format(
                    Locale.ROOT,
                    "a cell needs %.0f MB, but Java has %.0f MB left; raise its limit with -Xmx in JAVA_OPTS, or lower"
                            + " --sizes or --test-points",
                    needed / 1e6,
                    Memory.available() / 1e6));
        }
        return (int) Math.min(backend.threads(), Memory.available() / needed);
    }

    /**
     * Each row with its number of macro replications. The other pilots go with the authors' own, to put it in context.
     */
    SortedMap<Row, Integer> rows(Protocol followed) {
        boolean otherPilots = studies.contains(Experiment.OTHER_PILOTS) || (followed == Protocol.AUTHORS && !quick);
        List<Experiment> experiments = studies.stream()
                .flatMap(study -> Experiment.ofStudy(study).stream())
                .filter(experiment -> otherPilots || !experiment.name().equals(Experiment.OTHER_PILOTS))
                .distinct()
                .toList();
        int quickSizes = experiments.size() == 1 ? QUICK_SIZES_OF_ONE : QUICK_SIZES_OF_SEVERAL;
        SortedMap<Row, Integer> rows = new TreeMap<>();
        for (Experiment experiment : experiments) {
            int count = macrosOf(experiment);
            boolean planning = experiment.name().equals(Experiment.PLANNING);
            List<Integer> own =
                    quick && !experiment.plans() ? experiment.sizes().subList(0, quickSizes) : experiment.sizes();
            forEachCurve(experiment, curve -> {
                for (int m : experiment.plans() ? own : or(sizes, own)) {
                    int subsamples = m == Pilot.POINTS ? 1 : Math.min(count, Planning.SUBSAMPLES);
                    rows.put(curve.with(curve.procedure(), m), planning ? subsamples : count);
                }
            });
        }
        return rows;
    }

    int macrosOf(Experiment experiment) {
        return macros != null ? macros : quick ? QUICK_MACROS : experiment.macros();
    }

    private void forEachCurve(Experiment experiment, Consumer<Row> action) {
        int points = testPoints != null ? testPoints : quick ? QUICK_TEST_POINTS : experiment.testPoints();
        for (Sampling sampling : experiment.samplings()) {
            for (int n : or(replications, experiment.replications())) {
                for (Procedure procedure : experiment.procedures()) {
                    for (String kernel : or(kernels, Row.KERNELS)) {
                        if (samplings.isEmpty() || samplings.contains(sampling)) {
                            action.accept(new Row(experiment.name(), kernel, sampling, 0, n, procedure, noise, points));
                        }
                    }
                }
            }
        }
    }

    private static <T> List<T> or(List<T> given, List<T> otherwise) {
        return given.isEmpty() ? otherwise : given;
    }

    private static String join(List<?> values, String separator) {
        return values.stream().map(Object::toString).collect(Collectors.joining(separator));
    }

    /**
     * The command that asks for this, without the protocol, which is the folder's, and the options that change no
     * result.
     */
    @Override
    public String toString() {
        List<String> words = new ArrayList<>(List.of("stokrig study", join(studies, " ")));
        addOption(words, "--kernels", kernels);
        addOption(words, "--sampling", samplings);
        addOption(words, "--sizes", sizes);
        addOption(words, "--n", replications);
        addOption(words, "--macros", Stream.ofNullable(macros).toList());
        addOption(words, "--test-points", Stream.ofNullable(testPoints).toList());
        addOption(words, "--noise", noise.equals(Experiment.PAPER) ? List.of() : List.of(noise));
        addOption(words, "--seed", seed == 0 ? List.of() : List.of(seed));
        return join(words, " ") + (quick ? " --quick" : "");
    }

    private static void addOption(List<String> words, String name, List<?> values) {
        if (!values.isEmpty()) {
            words.add(name + " " + join(values, ","));
        }
    }
}
