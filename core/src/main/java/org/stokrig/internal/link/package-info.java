/** Links: the scale on which the process is Gaussian, and the way back to the response. Not API. */
@NullMarked
package org.stokrig.internal.link;

import org.jspecify.annotations.NullMarked;
