/** The backend contract: a Cholesky factorisation and what kriging does with it. */
@NullMarked
package org.stokrig.linalg;

import org.jspecify.annotations.NullMarked;
