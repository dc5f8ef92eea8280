package org.stokrig.internal.verification.calibration;

import java.util.Map;

/**
 * Mean squared errors to compare with, each over 60 samples of a simulation.
 *
 * @param release that of the first release's default fit
 * @param hetGp that of hetGP 1.1.9's {@code mleHetGP} with a Matérn 5/2 kernel
 */
record Baseline(double release, double hetGp) {
    static final Map<String, Baseline> BY_SIMULATION = Map.of(
            "queue", new Baseline(3.35e-4, 3.06e-4),
            "wave", new Baseline(0.215, 0.175),
            "branin", new Baseline(0.241, 0.190),
            "ripple-skewed", new Baseline(0.0182, 0.0180),
            "friedman", new Baseline(1.67, 3.54),
            "chance", new Baseline(0.00287, 0.00509),
            "steep", new Baseline(159, 101),
            "rare-loss", new Baseline(1.59, 1.20),
            "service", new Baseline(0.00140, 0.00092),
            "wide", new Baseline(7.62, 4.17));
}
