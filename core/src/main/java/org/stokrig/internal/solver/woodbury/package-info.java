/** The finite-rank and low-rank solvers, by Woodbury's identity. Not API. */
@NullMarked
package org.stokrig.internal.solver.woodbury;

import org.jspecify.annotations.NullMarked;
