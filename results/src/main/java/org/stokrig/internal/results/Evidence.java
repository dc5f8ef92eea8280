package org.stokrig.internal.results;

import java.util.regex.Pattern;

/** What it shows when a check passes. Only the first kind is counted for each backend. */
public enum Evidence {
    OF_A_BACKEND,

    /** The check uses no backend, so it is one piece of evidence however many there are. */
    OF_THE_MATHEMATICS,

    /** The check cannot fail: the paper's whole bounds exceed the prior variance at any size that can be computed. */
    NONE;

    private static final Pattern CANNOT_FAIL = Pattern.compile("(theorem1|theorem2|proposition1)\\.bound\\..*");

    /** A formula alone, and the state-space solver. */
    private static final Pattern USES_NO_BACKEND = Pattern.compile(
            "theorem1\\.loose\\..*|theorem3\\.large\\..*|solver\\.reference\\.\\d+\\.(exp|matern32|matern52|brownian).*");

    /** Of the check with this id, in a file of any release. */
    public static Evidence of(String id) {
        if (CANNOT_FAIL.matcher(id).matches()) {
            return NONE;
        }
        return USES_NO_BACKEND.matcher(id).matches() ? OF_THE_MATHEMATICS : OF_A_BACKEND;
    }
}
