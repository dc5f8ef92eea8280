package org.stokrig.internal.verification.calibration;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Goal;
import org.stokrig.decision.Selection;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.fitting.Fitter;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Link;
import org.stokrig.model.Observations;

/** The default fit and selection, as they are or with one thing wrong on purpose. */
enum Fault {
    NONE("nothing is wrong"),
    HALF_NOISE("the noise variances are halved"),
    ONE_STEP("the optimiser stops after one step"),
    HALF_PFS("the pfs is halved"),
    NO_LINK("the fit is the paper's, with no link");

    private final String mistake;

    Fault(String mistake) {
        this.mistake = mistake;
    }

    FittedModel fit(Observations runs, Backend backend) {
        return Fitter.fit(settings(), seen(runs), backend);
    }

    DesignSet fit(Map<String, Observations> designs, Backend backend) {
        Map<String, Observations> seen = new LinkedHashMap<>();
        designs.forEach((name, runs) -> seen.put(name, seen(runs)));
        return DesignSet.of(Fitter.fitAll(settings(), seen, backend));
    }

    /** The selections of the least mean. A design's name is its index. */
    List<Selection> select(List<Draw> designs, double[][] points, Backend backend) {
        Map<String, Observations> named = new LinkedHashMap<>();
        designs.forEach(design -> named.put(Integer.toString(named.size()), design.observations()));
        return fit(named, backend).select(points, Goal.minimize(0)).stream()
                .map(made -> this == HALF_PFS
                        ? new Selection(made.design(), made.mean(), made.apfs() / 2, made.extrapolated())
                        : made)
                .toList();
    }

    /** A check that was made with this fault, as a control. */
    Check control(Check check) {
        return check.asControl("." + Fields.nameOf(this).replace('_', '-'), mistake);
    }

    private Settings settings() {
        Settings defaults = Settings.defaults(KernelFamily.MATERN_52);
        return switch (this) {
            case ONE_STEP -> defaults.withMostSteps(1);
            case NO_LINK -> defaults.withLink(Link.NONE);
            case NONE, HALF_NOISE, HALF_PFS -> defaults;
        };
    }

    /** A fit learns the noise of repeated points from their sample variances, so halving those halves it. */
    private Observations seen(Observations runs) {
        if (this != HALF_NOISE) {
            return runs;
        }
        Observations.Builder halved = Observations.builder(runs.covariates().toArray(String[]::new));
        for (int i = 0; i < runs.size(); i++) {
            halved.addSummary(runs.point(i), runs.mean(i), runs.variance(i) / 2, runs.count(i));
        }
        return halved.build();
    }
}
