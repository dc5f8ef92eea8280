/** The paper's test problems, whose true means are known. */
@NullMarked
package org.stokrig.internal.verification.problems;

import org.jspecify.annotations.NullMarked;
