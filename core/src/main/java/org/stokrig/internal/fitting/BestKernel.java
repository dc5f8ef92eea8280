package org.stokrig.internal.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.solver.ToleranceNotMetException;
import org.stokrig.internal.solver.choice.SolverChoice;
import org.stokrig.internal.warning.Warning;
import org.stokrig.internal.warning.WarningCode;
import org.stokrig.kernel.KernelFamily;

/** Chooses among kernel families by their leave-one-out scores. */
final class BestKernel {
    private BestKernel() {}

    /**
     * Fits the family of each solver's task in turn. Only the states are kept, so that one fit's matrices are held at a
     * time.
     */
    static FittedModel of(Settings settings, List<SolverChoice> solvers, Function<SolverChoice, FittedModel> fit) {
        List<ModelState> states = new ArrayList<>();
        List<KernelFamily> refused = new ArrayList<>();
        int best = 0;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (SolverChoice solver : solvers) {
            FittedModel model;
            try {
                model = fit.apply(solver);
            } catch (ToleranceNotMetException refusal) {
                refused.add(solver.task().family());
                if (refused.size() == solvers.size()) {
                    throw refusal;
                }
                continue;
            }
            double score = model.leaveOneOut().score();
            if (score > bestScore) {
                best = states.size();
                bestScore = score;
            }
            states.add(model.state());
            model.discard();
        }
        List<Warning> warnings = new ArrayList<>(states.get(best).warnings());
        if (!refused.isEmpty()) {
            warnings.add(WarningCode.KERNELS_NOT_COMPARED.with(refused));
        }
        return FittedModel.of(
                states.get(best).withSettings(settings).withWarnings(warnings),
                solvers.get(0).backend());
    }
}
