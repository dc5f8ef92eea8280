/** The estimators of the variance of one run, and the functions that they give. Not API. */
@NullMarked
package org.stokrig.internal.noise;

import org.jspecify.annotations.NullMarked;
