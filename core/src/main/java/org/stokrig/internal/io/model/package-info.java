/** Model files. Not API. */
@NullMarked
package org.stokrig.internal.io.model;

import org.jspecify.annotations.NullMarked;
