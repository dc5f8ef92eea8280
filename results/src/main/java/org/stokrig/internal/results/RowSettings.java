package org.stokrig.internal.results;

/**
 * What tells one row of a study from another.
 *
 * @param sampling the law of the covariates
 * @param procedure how the points were chosen: {@code static}, {@code adaptive}, {@code subsample} or {@code confirm}
 * @param noise {@link #PAPER_NOISE}, or the name of a noise model
 */
public record RowSettings(
        String problem, String kernel, String sampling, int m, int n, String procedure, String noise, int testPoints) {
    /** Stands for the noise model that the paper uses on the problem. */
    public static final String PAPER_NOISE = "paper";
}
