/** The solver for Markov processes on a line, by Kalman's filter. Not API. */
@NullMarked
package org.stokrig.internal.solver.statespace;

import org.jspecify.annotations.NullMarked;
