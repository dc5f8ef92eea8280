/** The backend on Bytedeco's build of OpenBLAS. Not API. */
@NullMarked
package org.stokrig.internal.backends.openblas;

import org.jspecify.annotations.NullMarked;
