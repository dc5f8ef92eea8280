/** One class for each command. */
@NullMarked
package org.stokrig.cli.command;

import org.jspecify.annotations.NullMarked;
