/** A report's contents, and their HTML and Markdown. Not API. */
@NullMarked
package org.stokrig.internal.reports.page;

import org.jspecify.annotations.NullMarked;
