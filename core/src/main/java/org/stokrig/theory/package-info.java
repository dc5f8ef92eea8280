/**
 * The laws of covariates, the spectra of kernels under them, and the bounds and rates that follow.
 *
 * <ul>
 *   <li>A <b>law</b> is the probability distribution of the d covariates.
 *   <li>A design is simulated at m points drawn from the law, with n runs at each. σ² is the variance of one run.
 *   <li>The <b>IMSE</b> is the mean squared error of the predicted mean, averaged over the law. Here the kernel and the
 *       noise are known, so it has no term for estimating them.
 *   <li>A kernel's <b>spectrum</b> is its eigenvalues under the law.
 * </ul>
 *
 * <p>Theorems and assumptions have their numbers in Cheng Li, Siyang Gao and Jianzhong Du, "Convergence Analysis of
 * Stochastic Kriging-Assisted Simulation with Random Covariates", <i>INFORMS Journal on Computing</i>, <a
 * href="https://doi.org/10.1287/ijoc.2022.1263">doi 10.1287/ijoc.2022.1263</a>.
 */
@NullMarked
package org.stokrig.theory;

import org.jspecify.annotations.NullMarked;
