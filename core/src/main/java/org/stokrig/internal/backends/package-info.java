/** The built-in backends' shared parts. Not API. */
@NullMarked
package org.stokrig.internal.backends;

import org.jspecify.annotations.NullMarked;
