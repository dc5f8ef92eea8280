/** The paper's experiments, as independent cells that are saved as they end. */
@NullMarked
package org.stokrig.internal.verification.studies;

import org.jspecify.annotations.NullMarked;
