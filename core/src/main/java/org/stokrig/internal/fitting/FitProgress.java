package org.stokrig.internal.fitting;

import java.util.function.Consumer;

/** Is told in words what a fit is doing, and how far it has come. It may be called from any thread. */
public interface FitProgress extends Consumer<String> {
    /** The share of the expected work that is done, which stays below 1. */
    default void reached(double share) {}
}
