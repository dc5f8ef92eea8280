/**
 * Decisions among several designs, the alternatives that a simulation compares. Start from a
 * {@link org.stokrig.decision.DesignSet}, or let an {@link org.stokrig.decision.Experiment} make one.
 * {@link org.stokrig.model} defines covariates, points and runs, and cites the paper.
 *
 * <ul>
 *   <li>Every measure here uses the <b>total MSE</b>, {@link org.stokrig.model.Interval#totalMse}: the mean squared
 *       error of a predicted mean, with the estimated parameters allowed for.
 *   <li>The <b>law</b> is the distribution of the covariates that you expect to meet.
 *   <li>A design's <b>IMSE</b>, or integrated MSE, is its total MSE averaged over the law. The <b>maximal IMSE</b> is
 *       the greatest among the designs.
 *   <li>A selection is <b>false</b> if another design is truly better by the <b>indifference zone</b> δ or more.
 *       <b>PFS</b> is the probability of false selection at a point.
 *   <li>The <b>APFS</b>, or approximate PFS, adds up that probability for each other design, and so bounds the PFS.
 *   <li>The <b>IPFS</b>, or integrated PFS, is reported as the average over the law of the APFS capped at 1.
 * </ul>
 */
@NullMarked
package org.stokrig.decision;

import org.jspecify.annotations.NullMarked;
