package org.stokrig.internal.io.table;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML part of a workbook, read element by element. Names are local, since Strict OOXML has other namespaces. */
final class XmlPart {
    private final XMLStreamReader xml;

    /** The stream is closed with its zip file. */
    XmlPart(InputStream part) throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        // With no DTD there are only the five built-in entities, which newer JDKs count against these limits.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        InputStream bytes = new BufferedInputStream(part);
        bytes.mark(4);
        Charset charset = Objects.requireNonNullElse(Encodings.marked(bytes.readNBytes(4)), StandardCharsets.UTF_8);
        bytes.reset();
        // Left to decode bytes itself, the parser prints its errors.
        PushbackReader text = new PushbackReader(new InputStreamReader(bytes, charset));
        int first = text.read();
        if (first >= 0 && first != '\uFEFF') {
            text.unread(first);
        }
        xml = factory.createXMLStreamReader(text);
    }

    /** Moves to the start of the next element, unless an element named {@code parent} or the part ends first. */
    boolean nextWithin(String parent) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
            if (event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals(parent)) {
                return false;
            }
        }
        return false;
    }

    /** Moves to the start of the next element with this name. */
    boolean next(String name, String parent) throws XMLStreamException {
        while (nextWithin(parent)) {
            if (name().equals(name)) {
                return true;
            }
        }
        return false;
    }

    String name() {
        return xml.getLocalName();
    }

    /** Empty if the element has none of this name. */
    String attribute(String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    /** The text of an element that has no others within it. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        while (xml.next() != XMLStreamConstants.END_ELEMENT) {
            if (xml.isStartElement() || text.length() > Limits.LINE_LENGTH) {
                throw new XMLStreamException("a cell holds more than a value");
            }
            if (xml.isCharacters()) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
        }
        return text.toString();
    }

    /** The text of a string, which may come in runs of several fonts, without its phonetic guides. */
    String richText() throws XMLStreamException {
        String element = name();
        StringBuilder text = new StringBuilder();
        while (nextWithin(element)) {
            if (name().equals("rPh")) {
                next("", "rPh");
            } else if (name().equals("t") && text.length() <= Limits.LINE_LENGTH) {
                text.append(text());
            }
        }
        return text.toString();
    }
}
