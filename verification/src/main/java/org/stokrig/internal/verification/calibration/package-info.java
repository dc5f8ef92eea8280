/** Checks of the default fit, on simulations whose true means are known. */
@NullMarked
package org.stokrig.internal.verification.calibration;

import org.jspecify.annotations.NullMarked;
