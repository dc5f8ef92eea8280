/** Renders result files for people to read. Not API. */
@NullMarked
package org.stokrig.reports;

import org.jspecify.annotations.NullMarked;
