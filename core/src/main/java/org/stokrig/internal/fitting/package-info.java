/** The one path from runs to a model. Not API. */
@NullMarked
package org.stokrig.internal.fitting;

import org.jspecify.annotations.NullMarked;
