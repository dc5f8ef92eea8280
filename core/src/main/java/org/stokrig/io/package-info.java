/** Model files, tables of runs, and the errors of reading any input. */
@NullMarked
package org.stokrig.io;

import org.jspecify.annotations.NullMarked;
