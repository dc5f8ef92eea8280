/** The optional backend on the system's own LAPACK. Not API. */
@NullMarked
package org.stokrig.internal.backends.lapack;

import org.jspecify.annotations.NullMarked;
