/** What decisions share with the other modules. Not part of the API. */
@NullMarked
package org.stokrig.decision.internal;

import org.jspecify.annotations.NullMarked;
