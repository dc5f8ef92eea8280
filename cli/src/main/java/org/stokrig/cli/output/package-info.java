/** What commands print and write. */
@NullMarked
package org.stokrig.cli.output;

import org.jspecify.annotations.NullMarked;
