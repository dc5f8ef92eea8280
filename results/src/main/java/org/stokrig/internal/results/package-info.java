/**
 * A record for each result file, with its only reader and writer. Not API.
 *
 * <p>The names of a record's components are the keys of its file, so renaming one changes the format. Throughout, m is
 * the number of points, n the number of runs at each, and d the number of covariates.
 */
@NullMarked
package org.stokrig.internal.results;

import org.jspecify.annotations.NullMarked;
