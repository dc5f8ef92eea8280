package org.stokrig.internal.reports;

import java.util.List;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.reports.page.Page.Tone;

/**
 * What one result adds to a report.
 *
 * @param headline with {@code summary}, the answer that the report opens with
 * @param evidence the chapter behind that answer
 * @param origin the hardware, versions and command, each as a name and a value
 */
record Part(Tone tone, String headline, List<Block> summary, List<Block> evidence, List<List<String>> origin) {}
