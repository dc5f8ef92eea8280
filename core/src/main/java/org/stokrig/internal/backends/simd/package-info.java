/**
 * Our own backend. All Vector API code lives here, and is loaded by name. Not API.
 *
 * <p>It keeps the lower triangle in strips of 24 rows, and factors them left-looking. One operation, {@code Sweep}, is
 * the factorisation, the forward solve and the inverse of the factor. Under it lie two micro-kernels, for 32 vector
 * registers and for 16. {@code Layout} holds each block size, with the measurement that chose it. The casts to
 * {@code Layout.EXACT} keep vectors off the heap; {@code UnboxedVectorsTest} fails if a loop lacks one.
 */
@NullMarked
package org.stokrig.internal.backends.simd;

import org.jspecify.annotations.NullMarked;
