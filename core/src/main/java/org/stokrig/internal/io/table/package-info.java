/** Tables of runs and of points, in and out. Not API. */
@NullMarked
package org.stokrig.internal.io.table;

import org.jspecify.annotations.NullMarked;
