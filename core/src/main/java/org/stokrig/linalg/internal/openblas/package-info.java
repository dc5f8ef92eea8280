/** The backend on Bytedeco's build of OpenBLAS. Not API. */
@NullMarked
package org.stokrig.linalg.internal.openblas;

import org.jspecify.annotations.NullMarked;
