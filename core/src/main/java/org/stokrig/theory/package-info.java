/** The laws of covariates, the spectra of kernels under them, and the bounds and rates that follow. */
@NullMarked
package org.stokrig.theory;

import org.jspecify.annotations.NullMarked;
