/** Whole-or-nothing files, JSON, and versioned formats. Not API. */
@NullMarked
package org.stokrig.internal.storage;

import org.jspecify.annotations.NullMarked;
