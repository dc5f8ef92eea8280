/** Renders result files for people to read. Not API. */
@NullMarked
package org.stokrig.internal.reports;

import org.jspecify.annotations.NullMarked;
