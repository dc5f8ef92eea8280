/** Tables in, and JSON and CSV out. Not API. */
@NullMarked
package org.stokrig.io.internal;

import org.jspecify.annotations.NullMarked;
