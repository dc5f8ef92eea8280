/** What every solver offers, what they share, and the choice among them. Not API. */
@NullMarked
package org.stokrig.internal.solver;

import org.jspecify.annotations.NullMarked;
