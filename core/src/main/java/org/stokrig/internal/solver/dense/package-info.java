/** The solver that factors the whole covariance matrix. Not API. */
@NullMarked
package org.stokrig.internal.solver.dense;

import org.jspecify.annotations.NullMarked;
