/** Stochastic kriging of one design: its observations, the fit, and predictions. */
@NullMarked
package org.stokrig.model;

import org.jspecify.annotations.NullMarked;
