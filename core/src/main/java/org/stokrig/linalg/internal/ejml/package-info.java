/** The backend on EJML's block routines. Not API. */
@NullMarked
package org.stokrig.linalg.internal.ejml;

import org.jspecify.annotations.NullMarked;
