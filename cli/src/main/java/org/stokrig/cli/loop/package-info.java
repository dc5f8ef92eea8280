/** The loop of {@code stokrig run}: the simulator's processes, and the folder that keeps their results. */
@NullMarked
package org.stokrig.cli.loop;

import org.jspecify.annotations.NullMarked;
