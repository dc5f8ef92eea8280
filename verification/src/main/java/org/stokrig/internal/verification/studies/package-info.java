/**
 * The experiments of Li, Gao and Du (doi 10.1287/ijoc.2022.1263), as independent cells that are saved as they end. Not
 * API.
 *
 * <p>Each fits a model to each of ten designs, the alternatives that a problem simulates, from n runs at each of m
 * points. A macro replication is one independent repeat of that. The MSE is the mean squared error of a prediction, and
 * the IMSE (integrated MSE) its mean over the law of the covariates. The IPFS (integrated probability of false
 * selection) is the probability, over that law, that the design with the best prediction is δ or more worse than the
 * best one. The APFS (approximate probability of false selection) is the models' own bound on that, at one point.
 */
@NullMarked
package org.stokrig.internal.verification.studies;

import org.jspecify.annotations.NullMarked;
