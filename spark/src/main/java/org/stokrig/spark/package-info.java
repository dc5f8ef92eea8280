/** A user's simulation runs and fits on Apache Spark. */
@NullMarked
package org.stokrig.spark;

import org.jspecify.annotations.NullMarked;
