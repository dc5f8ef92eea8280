/**
 * Kernels: the covariance functions of a Gaussian process. A kernel says how alike the mean responses at two points
 * are. {@link org.stokrig.kernel.Kernel} has the formulas, and {@link org.stokrig.model} defines the terms.
 */
@NullMarked
package org.stokrig.kernel;

import org.jspecify.annotations.NullMarked;
