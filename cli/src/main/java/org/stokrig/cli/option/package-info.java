/** The options that commands share. */
@NullMarked
package org.stokrig.cli.option;

import org.jspecify.annotations.NullMarked;
