/** Checks that a backend's arithmetic is right, and that the fast solvers agree with the dense one. Not API. */
@NullMarked
package org.stokrig.internal.verification.backend;

import org.jspecify.annotations.NullMarked;
