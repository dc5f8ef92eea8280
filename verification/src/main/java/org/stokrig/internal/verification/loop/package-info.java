/** The study of the loop: how much sooner chosen runs find the best designs than random runs do. */
@NullMarked
package org.stokrig.internal.verification.loop;

import org.jspecify.annotations.NullMarked;
