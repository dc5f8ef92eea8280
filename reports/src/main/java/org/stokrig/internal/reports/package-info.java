/**
 * Turns result files and models into a report. {@link Terms} defines the words of its pages, such as IMSE and IPFS. Not
 * API.
 */
@NullMarked
package org.stokrig.internal.reports;

import org.jspecify.annotations.NullMarked;
