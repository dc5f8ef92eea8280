/** Ordering, QR steps, monomials, moments, the optimiser, threads and seeds. Not API. */
@NullMarked
package org.stokrig.internal.numeric;

import org.jspecify.annotations.NullMarked;
