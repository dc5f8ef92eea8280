/** Charts as small SVG files, laid out by JFreeChart without any font. Not API. */
@NullMarked
package org.stokrig.internal.reports.chart;

import org.jspecify.annotations.NullMarked;
