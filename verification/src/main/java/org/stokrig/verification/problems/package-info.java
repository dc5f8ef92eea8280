/** The paper's test problems, whose true means are known. */
@NullMarked
package org.stokrig.verification.problems;

import org.jspecify.annotations.NullMarked;
