package org.stokrig.internal.io.table;

/**
 * The error that all of a design's point means share, because each replication had the same luck at every point.
 *
 * @param variance that of the replications' effects, over the number of runs at a point; in the response's units
 * @param replications how many effects the estimate rests on, which is one more than its degrees of freedom
 */
public record SharedError(double variance, int replications) {}
