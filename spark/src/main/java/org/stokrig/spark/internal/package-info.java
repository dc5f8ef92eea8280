/** Studies on Apache Spark. */
@NullMarked
package org.stokrig.spark.internal;

import org.jspecify.annotations.NullMarked;
