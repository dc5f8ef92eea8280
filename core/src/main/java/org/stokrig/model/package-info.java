/**
 * Stochastic kriging of one design. Collect its runs in {@link org.stokrig.model.Observations}, fit them with
 * {@link org.stokrig.model.Kriging}, and predict with the {@link org.stokrig.model.KrigingModel}.
 *
 * <ul>
 *   <li>A <b>design</b> is one of the alternatives that a simulation compares, such as a service rate.
 *   <li>A <b>covariate</b> is an input that you do not choose, such as an arrival rate. A <b>point</b> x has a value
 *       for each of the d covariates.
 *   <li>A <b>run</b>, or replication, simulates a design at a point, and gives one number, the <b>response</b>. A
 *       design is simulated at m points, with n runs at each.
 *   <li>The model of a run is f(x)ᵀβ + M(x) + ε. The <b>trend</b> f(x)ᵀβ is a regression on known functions f, with
 *       coefficients β. M is a Gaussian process, whose covariance function is the <b>kernel</b>. The <b>noise</b> ε has
 *       the variance σ²(x).
 *   <li>The <b>MSE</b> is the mean squared error of a predicted mean, if the estimated kernel and noise were the true
 *       ones. The <b>total MSE</b> also allows for the error of those estimates.
 * </ul>
 *
 * <p>"The paper", whose equations and theorems are cited by number, is Cheng Li, Siyang Gao and Jianzhong Du,
 * "Convergence Analysis of Stochastic Kriging-Assisted Simulation with Random Covariates", <i>INFORMS Journal on
 * Computing</i>, <a href="https://doi.org/10.1287/ijoc.2022.1263">doi 10.1287/ijoc.2022.1263</a>.
 */
@NullMarked
package org.stokrig.model;

import org.jspecify.annotations.NullMarked;
