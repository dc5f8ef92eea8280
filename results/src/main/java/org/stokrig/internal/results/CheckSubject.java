package org.stokrig.internal.results;

import java.util.List;

/**
 * What a group of checks is about, so that a report can name what a run left out.
 *
 * @param group what the ids of its checks start with
 */
public record CheckSubject(String group, String subject) {
    /** One for each group of {@code stokrig verify}, in their order. */
    public static final List<CheckSubject> ALL = List.of(
            new CheckSubject("backend.residual", "factors, solves and inverses"),
            new CheckSubject("backend.large", "those of a large matrix"),
            new CheckSubject("backend.scale", "matrices of any scale"),
            new CheckSubject("backend.storage", "factors share no storage"),
            new CheckSubject("backend.contract", "the rest of the backend contract"),
            new CheckSubject("backend.failure", "bad matrices are refused"),
            new CheckSubject("backend.concurrent", "use from many threads"),
            new CheckSubject("backend.gradient", "the likelihood's gradient"),
            new CheckSubject("reference", "50-digit reference values"),
            new CheckSubject("backend.condition", "ill-conditioned matrices"),
            new CheckSubject("predictor", "the MSE against the true error"),
            new CheckSubject("solver", "the fast solvers against dense"),
            new CheckSubject("theorem1", "the bound on the process part"),
            new CheckSubject("theorem2", "the rate of the trend part"),
            new CheckSubject("theorem3", "the rate of the IMSE"),
            new CheckSubject("theorem3.large", "that rate at large m"),
            new CheckSubject("theorem4", "the limit of mn·IMSE"),
            new CheckSubject("theorem4.large", "that limit at large m"),
            new CheckSubject("theorem5", "the bounds on the IPFS"),
            new CheckSubject("theorem6", "the tail of mn·MSE"),
            new CheckSubject("proposition1", "unequal numbers of runs"),
            new CheckSubject("calibration.vecchia", "the default fit on neighbours"),
            new CheckSubject("calibration", "the default fit's intervals, pfs, constraints and warnings"));

    public static List<String> groups() {
        return ALL.stream().map(CheckSubject::group).toList();
    }
}
