package org.stokrig.decision;

/**
 * How good the decisions of a {@link Selector} are, under a law of the covariates.
 *
 * @param assessment in which a design is selected only where it qualifies
 * @param qualifies the share of the covariates for which some design qualifies
 * @param feasible the mean of {@link Decision#feasible}: a lower bound on the share of decisions that meet every
 *     constraint
 */
public record ConstrainedAssessment(
        Assessment assessment, Assessment.Estimate qualifies, Assessment.Estimate feasible) {}
