/** The search for a kernel's parameters, over any solver. Not API. */
@NullMarked
package org.stokrig.internal.estimate;

import org.jspecify.annotations.NullMarked;
