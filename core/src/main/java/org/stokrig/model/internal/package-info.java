/** Estimation and the dense solver. Not API. */
@NullMarked
package org.stokrig.model.internal;

import org.jspecify.annotations.NullMarked;
