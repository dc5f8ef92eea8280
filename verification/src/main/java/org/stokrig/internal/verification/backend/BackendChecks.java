package org.stokrig.internal.verification.backend;

import java.util.List;
import org.stokrig.internal.verification.harness.CheckGroup;

/** The groups of checks in this package. */
public final class BackendChecks {
    /** Those that decide whether a backend computes correctly, and so whether it may be recommended. */
    public static final List<CheckGroup> ACCURACY = List.of(
            new CheckGroup("backend.residual", Residuals::check),
            new CheckGroup("backend.large", LargeMatrix::check),
            new CheckGroup("backend.scale", Scales::check),
            new CheckGroup("backend.storage", Independence::check),
            new CheckGroup("backend.contract", Contract::check),
            new CheckGroup("backend.failure", Failures::check),
            new CheckGroup("backend.concurrent", Concurrency::check),
            new CheckGroup("backend.gradient", Gradients::check),
            new CheckGroup("reference", ReferenceValues::check));

    public static final CheckGroup CONDITIONING = new CheckGroup("backend.condition", Conditioning::check);
    public static final CheckGroup SOLVERS = new CheckGroup("solver", Solvers::check);

    private BackendChecks() {}
}
