package org.stokrig.internal.verification.calibration;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stokrig.decision.Selection;
import org.stokrig.internal.verification.harness.Trial;

/** Two designs on one covariate, each run on an even grid, of which the one with the lesser mean is to be selected. */
record Contest(String name, Source one, Source other) {
    /** The lean design is the cheaper until its cost soars. */
    static final Contest STEEP = new Contest(
            "steep",
            Simulations.STEEP,
            Simulation.additive("ample", 1, 20, 5, x -> 15 + 5 * x[0], x -> 1, RandomGenerator::nextGaussian));

    /** The risky design is the cheaper in 97% of its runs, and the dearer on average. */
    static final Contest RARE_LOSS = new Contest(
            "rare-loss",
            Simulations.RARE_LOSS,
            Simulation.additive("safe", 1, 10, 10, x -> 11 + 2 * x[0], x -> 0.5, RandomGenerator::nextGaussian));

    /** So noisy that many selections are in doubt. Here the pfs is close to the true probability, and no mere bound. */
    static final Contest PATHS = new Contest("paths", RandomPath.CLOSE, RandomPath.CLOSE);

    private static final double[][] TESTS = Draw.grid(41);

    /** One selection: the pfs that it claimed, and whether the other design was truly better. */
    record Verdict(double pfs, boolean isFalse) {}

    /** The selections over the covariate's range, from one sample of each design. */
    List<Verdict> hold(Trial trial, Fault fault) {
        RandomGenerator random = Draw.random(trial);
        List<Draw> designs = Stream.of(one, other)
                .map(design -> design.drawOnGrid(TESTS, random))
                .toList();
        List<Selection> selections = fault.select(designs, TESTS, trial.backend());
        return IntStream.range(0, TESTS.length)
                .mapToObj(i -> {
                    int chosen = Integer.parseInt(selections.get(i).design());
                    return new Verdict(
                            selections.get(i).pfs(),
                            designs.get(chosen).truth()[i]
                                    > designs.get(1 - chosen).truth()[i]);
                })
                .toList();
    }
}
