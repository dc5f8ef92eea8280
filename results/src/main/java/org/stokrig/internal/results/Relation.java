package org.stokrig.internal.results;

/** How the measured value of a check must stand to the expected one. A measured NaN never passes. */
public enum Relation {
    NEAR,
    AT_MOST,
    AT_LEAST,
    /** A negative control of a NEAR check. */
    NOT_NEAR,
    /** A negative control of an AT_MOST check. */
    ABOVE,
    /** A negative control of an AT_LEAST check. */
    BELOW
}
