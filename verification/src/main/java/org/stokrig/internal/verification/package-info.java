/** The checks that {@code mvn verify} and {@code stokrig verify} share. Not API. */
@NullMarked
package org.stokrig.internal.verification;

import org.jspecify.annotations.NullMarked;
