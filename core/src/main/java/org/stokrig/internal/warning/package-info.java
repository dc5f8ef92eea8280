/** What a user should know about a model, as codes with values. Not API. */
@NullMarked
package org.stokrig.internal.warning;

import org.jspecify.annotations.NullMarked;
