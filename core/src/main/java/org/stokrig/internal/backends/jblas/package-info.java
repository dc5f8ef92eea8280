/** The backend on jBLAS. Not API. */
@NullMarked
package org.stokrig.internal.backends.jblas;

import org.jspecify.annotations.NullMarked;
