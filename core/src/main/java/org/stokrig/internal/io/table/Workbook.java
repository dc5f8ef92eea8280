package org.stokrig.internal.io.table;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;

/** The parts of an xlsx workbook that its cells refer to: the sheets, the strings, and which styles show dates. */
final class Workbook implements AutoCloseable {
    private final ZipFile zip;
    private final Map<String, ZipEntry> entries = new HashMap<>();
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> strings = new ArrayList<>();
    private final List<Shown> styles = new ArrayList<>();

    /** @param part its file in the archive */
    record Sheet(String name, int number, boolean visible, String part) {}

    /** What a style makes of a number, which counts days if it is a date or a time. */
    enum Shown {
        NUMBER,
        DATE,
        TIME
    }

    Workbook(Path file) throws IOException, XMLStreamException {
        zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        try {
            WorkbookGuard.check(zip, file.toString());
            zip.stream().forEach(entry -> entries.put(key(entry.getName()), entry));
            readParts();
        } catch (IOException | XMLStreamException | RuntimeException e) {
            zip.close();
            throw e;
        }
    }

    private static String key(String part) {
        return part.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
    }

    private void readParts() throws IOException, XMLStreamException {
        String main = "xl/workbook.xml";
        String shared = "xl/sharedStrings.xml";
        String styled = "xl/styles.xml";
        XmlPart types = open("[Content_Types].xml");
        while (types.next("Override", "")) {
            String type = types.attribute("ContentType");
            main = type.endsWith(".main+xml") ? key(types.attribute("PartName")) : main;
            shared = type.endsWith(".sharedStrings+xml") ? types.attribute("PartName") : shared;
            styled = type.endsWith(".styles+xml") ? types.attribute("PartName") : styled;
        }
        readSheets(main);
        if (entries.containsKey(key(shared))) {
            XmlPart part = open(shared);
            while (part.next("si", "")) {
                strings.add(part.richText());
            }
        }
        if (entries.containsKey(key(styled))) {
            readStyles(open(styled));
        }
    }

    private void readSheets(String main) throws IOException, XMLStreamException {
        Map<String, String> targets = new HashMap<>();
        XmlPart links = open(main.replaceFirst("[^/]*$", "_rels/$0.rels"));
        while (links.next("Relationship", "")) {
            targets.put(links.attribute("Id"), links.attribute("Target"));
        }
        XmlPart book = open(main);
        while (book.next("sheet", "sheets")) {
            String target = targets.getOrDefault(book.attribute("id"), "").replace(" ", "%20");
            boolean visible = List.of("", "visible").contains(book.attribute("state"));
            sheets.add(new Sheet(
                    book.attribute("name"),
                    sheets.size() + 1,
                    visible,
                    URI.create(main).resolve(target).getPath()));
        }
    }

    private void readStyles(XmlPart part) throws XMLStreamException {
        Map<String, String> codes = new HashMap<>();
        while (part.nextWithin("") && !part.name().equals("cellXfs")) {
            if (part.name().equals("numFmt")) {
                codes.put(part.attribute("numFmtId"), part.attribute("formatCode"));
            }
        }
        while (part.next("xf", "cellXfs")) {
            String id = part.attribute("numFmtId");
            styles.add(codes.containsKey(id) ? byCode(codes.get(id)) : byNumber(id));
        }
    }

    /** The built-in formats of ECMA-376, part 1, 18.8.30. */
    private static Shown byNumber(String id) {
        return id.matches("1[89]|2[01]|4[567]")
                ? Shown.TIME
                : id.matches("1[4-7]|22|2[7-9]|3[0-6]|5[0-8]") ? Shown.DATE : Shown.NUMBER;
    }

    private static Shown byCode(String code) {
        String letters =
                code.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general", "");
        if (letters.contains("d") || letters.contains("y")) {
            return Shown.DATE;
        }
        return letters.contains("h") || letters.contains("s") ? Shown.TIME : Shown.NUMBER;
    }

    XmlPart open(String part) throws IOException, XMLStreamException {
        ZipEntry entry = entries.get(key(part));
        if (entry == null) {
            throw new ZipException("a part is missing");
        }
        return new XmlPart(zip.getInputStream(entry));
    }

    List<Sheet> sheets() {
        return sheets;
    }

    String string(int index) {
        return strings.get(index);
    }

    Shown shown(String style) {
        int index = style.isEmpty() ? 0 : Integer.parseInt(style);
        return index < styles.size() ? styles.get(index) : Shown.NUMBER;
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
