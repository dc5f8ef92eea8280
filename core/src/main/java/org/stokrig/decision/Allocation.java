package org.stokrig.decision;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A budget of runs, divided among the designs. The values hold the fitted parameters and predicted means as they are.
 * IMSE and IPFS are the total mean squared error and the probability of false selection, each averaged over the
 * covariates.
 *
 * @param replications the runs to bring each of a design's points up to, by name; a point that has more keeps them
 * @param runs the runs that this takes in all, with those already made. It is at most the budget, unless those alone
 *     exceed it
 * @param value the IPFS that it gives, if that was the objective, and otherwise the maximal IMSE
 * @param equalSplitValue the same, if every design got as many replications as the budget allows them all
 */
public record Allocation(Map<String, Integer> replications, long runs, double value, double equalSplitValue) {
    /** Copies the map, and keeps its order. */
    public Allocation {
        replications = Collections.unmodifiableMap(new LinkedHashMap<>(replications));
    }
}
