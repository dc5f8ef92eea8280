/** The stokrig command: it parses, calls and prints. Not API. */
@NullMarked
package org.stokrig.cli;

import org.jspecify.annotations.NullMarked;
