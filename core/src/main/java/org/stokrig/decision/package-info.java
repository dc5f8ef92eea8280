/** Decisions among several designs. */
@NullMarked
package org.stokrig.decision;

import org.jspecify.annotations.NullMarked;
