package org.stokrig.internal.io.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Small xlsx files, written part by part so that a test can change any of them. */
final class Workbooks {
    /** Style 1 shows a date, 2 a duration, and 3 a number with a unit. */
    static final String STYLES = "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[h]:mm:ss'/>"
            + "<numFmt numFmtId='165' formatCode='[Red]0.0 \"days\"'/></numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>"
            + "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>";

    private Workbooks() {}

    /** The parts of a workbook with sheets named S1, S2 and so on. Each is given with semicolons between its cells. */
    static Map<String, String> parts(String... sheets) {
        Map<String, String> parts = new TreeMap<>();
        List<String> strings = new ArrayList<>();
        StringBuilder listed = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int n = 1; n <= sheets.length; n++) {
            listed.append("<sheet name=\"S" + n + "\" sheetId=\"" + n + "\" r:id=\"r" + n + "\"/>");
            links.append("<Relationship Id=\"r" + n + "\" Target=\"" + n + ".xml\"/>");
            parts.put("xl/" + n + ".xml", sheet(sheets[n - 1], strings));
        }
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName=\"/xl/strings.xml\" ContentType=\"application/"
                        + "vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml\"/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships\"><sheets>"
                        + listed + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/strings.xml",
                strings.stream()
                        .map(text -> "<si><t>" + text + "</t></si>")
                        .collect(Collectors.joining("", "<sst>", "</sst>")));
        return parts;
    }

    private static String sheet(String table, List<String> strings) {
        StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
        int row = 0;
        for (String line : table.lines().toList()) {
            xml.append("<row r=\"" + ++row + "\">");
            char column = 'A';
            for (String cell : line.split(";")) {
                String start = "<c r=\"" + column++ + row + "\"";
                if (cell.matches("[0-9.]+")) {
                    xml.append(start + "><v>" + cell + "</v></c>");
                } else if (cell.startsWith("=")) {
                    xml.append(start + "><f>" + cell.substring(1) + "</f></c>");
                } else if (!cell.isEmpty()) {
                    xml.append(start + " t=\"s\"><v>" + strings.size() + "</v></c>");
                    strings.add(cell);
                }
            }
            xml.append("</row>");
        }
        return xml + "</sheetData></worksheet>";
    }

    static byte[] zip(Map<String, String> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTime(1_000_000_000_000L);
                zip.putNextEntry(entry);
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
