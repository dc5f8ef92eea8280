package org.stokrig.reports;

import java.util.List;

/**
 * One part of a report, in a form that a terminal and a web page can both show.
 *
 * @param header empty if the section has no table
 */
public record Section(String title, List<String> lines, List<String> header, List<List<String>> rows) {
    static Section text(String title, List<String> lines) {
        return new Section(title, lines, List.of(), List.of());
    }

    static Section table(String title, String caption, List<String> header, List<List<String>> rows) {
        return new Section(title, List.of(caption), header, rows);
    }
}
