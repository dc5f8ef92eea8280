/** Where to run next: which design, at which point, how often, and with which seeds. */
@NullMarked
package org.stokrig.internal.sampling;

import org.jspecify.annotations.NullMarked;
