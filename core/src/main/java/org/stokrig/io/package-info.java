/** Model files, and the errors of reading any input. */
@NullMarked
package org.stokrig.io;

import org.jspecify.annotations.NullMarked;
