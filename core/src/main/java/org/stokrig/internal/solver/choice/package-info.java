/** The list of solvers, and the choice among them. Not API. */
@NullMarked
package org.stokrig.internal.solver.choice;

import org.jspecify.annotations.NullMarked;
