/** The built-in backends' shared parts. Not API. */
@NullMarked
package org.stokrig.linalg.internal;

import org.jspecify.annotations.NullMarked;
