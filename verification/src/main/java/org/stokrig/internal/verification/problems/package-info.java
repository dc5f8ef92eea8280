/**
 * The test problems of Li, Gao and Du (doi 10.1287/ijoc.2022.1263), whose true means are known. Each simulates ten
 * designs, the alternatives among which one is selected, at given values of its covariates. Not API.
 */
@NullMarked
package org.stokrig.internal.verification.problems;

import org.jspecify.annotations.NullMarked;
