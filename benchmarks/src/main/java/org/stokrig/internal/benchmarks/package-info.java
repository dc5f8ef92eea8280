/** Times the backends with JMH, ranks them, and compares runs. Not API. */
@NullMarked
package org.stokrig.internal.benchmarks;

import org.jspecify.annotations.NullMarked;
