package org.stokrig.internal.fitting;

import org.stokrig.internal.estimate.MaximumLikelihood;

/**
 * What a fit has found, before its last posterior.
 *
 * @param noiseError the relative variance of the noise's level, or 0 if the estimate's own noise axis has it
 */
record Estimation(Weighting weighting, MaximumLikelihood estimate, double noiseError) {}
