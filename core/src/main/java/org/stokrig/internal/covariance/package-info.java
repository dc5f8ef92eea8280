/** The types of kernel: their parameters, their matrices block by block, and their special forms. Not API. */
@NullMarked
package org.stokrig.internal.covariance;

import org.jspecify.annotations.NullMarked;
