/** What every check is made of: the claim with its tolerance, means over repeats, and made-up data. Not API. */
@NullMarked
package org.stokrig.internal.verification.harness;

import org.jspecify.annotations.NullMarked;
