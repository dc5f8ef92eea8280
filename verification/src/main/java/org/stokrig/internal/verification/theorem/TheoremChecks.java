package org.stokrig.internal.verification.theorem;

import java.util.List;
import org.stokrig.internal.verification.harness.CheckGroup;

/** The groups of checks in this package. */
public final class TheoremChecks {
    public static final CheckGroup PREDICTOR = new CheckGroup("predictor", PredictorErrors::check);

    public static final List<CheckGroup> THEOREMS = List.of(
            new CheckGroup("theorem1", Theorem1::check),
            new CheckGroup("theorem2", Theorem2::check),
            new CheckGroup("theorem3", Theorem3::check),
            new CheckGroup("theorem3.large", CheckGroup.Scope.ONE_BACKEND, Theorem3Large::check),
            new CheckGroup("theorem4", Theorem4::check),
            new CheckGroup("theorem4.large", Theorem4Large::check),
            new CheckGroup("theorem5", Theorem5::check),
            new CheckGroup("theorem6", Theorem6::check),
            new CheckGroup("proposition1", Proposition1::check));

    private TheoremChecks() {}
}
