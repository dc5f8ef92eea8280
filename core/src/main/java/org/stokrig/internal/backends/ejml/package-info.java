/** The backend on EJML's block routines. Not API. */
@NullMarked
package org.stokrig.internal.backends.ejml;

import org.jspecify.annotations.NullMarked;
