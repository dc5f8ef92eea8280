/** The kinds of failure that are not faults of ours. Not API. */
@NullMarked
package org.stokrig.internal.failure;

import org.jspecify.annotations.NullMarked;
