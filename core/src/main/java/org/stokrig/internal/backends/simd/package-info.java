/** Our own backend. All Vector API code lives here, and is loaded by name. Not API. */
@NullMarked
package org.stokrig.internal.backends.simd;

import org.jspecify.annotations.NullMarked;
