/**
 * Model files, tables of runs, and the errors of reading any input. A run simulates one design (an alternative) at one
 * value of the covariates (its inputs), and gives a response; see {@link org.stokrig.model}.
 */
@NullMarked
package org.stokrig.io;

import org.jspecify.annotations.NullMarked;
