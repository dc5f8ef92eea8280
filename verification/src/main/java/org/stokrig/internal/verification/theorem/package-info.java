/**
 * Checks of the theorems of Li, Gao and Du (doi 10.1287/ijoc.2022.1263), by their numbers there. Not API.
 *
 * <p>A model is fitted to n runs, each of variance σ², at each of m points of d covariates. Its MSE is the mean squared
 * error of its prediction at a point, and its IMSE (integrated MSE) is the mean of that over the law of the covariates.
 * A design is one of the alternatives that are simulated. The IPFS (integrated probability of false selection) is the
 * probability, over that law too, that the design with the best prediction is more than δ worse than the best one. γ(a)
 * = Σ μ/(μ + a), over the kernel's eigenvalues μ, is the effective dimension.
 */
@NullMarked
package org.stokrig.internal.verification.theorem;

import org.jspecify.annotations.NullMarked;
