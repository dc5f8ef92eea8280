/** Vecchia's approximation, in which each point depends only on its nearest neighbours among the points before it. */
@NullMarked
package org.stokrig.internal.solver.vecchia;

import org.jspecify.annotations.NullMarked;
