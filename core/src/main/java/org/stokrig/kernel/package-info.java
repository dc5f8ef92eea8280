/** Covariance functions. */
@NullMarked
package org.stokrig.kernel;

import org.jspecify.annotations.NullMarked;
