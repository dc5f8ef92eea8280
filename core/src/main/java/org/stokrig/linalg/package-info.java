/**
 * The backend contract. A backend is a linear algebra library. It gives the Cholesky factorisation of a covariance
 * matrix, which has a row for each simulated point, and the solves and the inverse that kriging needs.
 */
@NullMarked
package org.stokrig.linalg;

import org.jspecify.annotations.NullMarked;
