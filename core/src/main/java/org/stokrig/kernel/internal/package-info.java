/** Kernel matrices and their gradients, block by block. Not API. */
@NullMarked
package org.stokrig.kernel.internal;

import org.jspecify.annotations.NullMarked;
