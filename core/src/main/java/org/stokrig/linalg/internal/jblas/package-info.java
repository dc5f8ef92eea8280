/** The backend on jBLAS. Not API. */
@NullMarked
package org.stokrig.linalg.internal.jblas;

import org.jspecify.annotations.NullMarked;
