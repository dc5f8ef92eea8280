package org.stokrig.internal.results;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.stokrig.internal.results.BackendResults.BaselineComparison;
import org.stokrig.internal.results.BackendResults.Time;
import org.stokrig.internal.results.BackendResults.TimeRatio;
import org.stokrig.internal.storage.AtomicFile;

/** A benchmark run in the format that CI servers read: one test case for each backend's accuracy and for each cell. */
public final class JunitFile {
    public static final String FILE_NAME = "junit.xml";

    private static final String PASSED = "system-out";
    private static final String FAILED = "failure";
    private static final String ERROR = "error";
    private static final String SKIPPED = "skipped";

    /** @param outcome the name of the element that holds the text */
    private record Case(String name, String outcome, String text) {}

    private JunitFile() {}

    public static void write(BackendResults results, Path file) {
        List<Case> cases = cases(results);
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeCharacters("\n");
            xml.writeStartElement("testsuite");
            xml.writeAttribute("name", "stokrig bench");
            xml.writeAttribute("tests", Integer.toString(cases.size()));
            xml.writeAttribute("failures", count(cases, FAILED));
            xml.writeAttribute("errors", count(cases, ERROR));
            xml.writeAttribute("skipped", count(cases, SKIPPED));
            for (Case one : cases) {
                write(one, xml);
            }
            xml.writeCharacters("\n");
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException(FILE_NAME + " cannot be formatted", e);
        }
        AtomicFile.write(file, out -> out.write(text + "\n"));
    }

    private static void write(Case one, XMLStreamWriter xml) throws XMLStreamException {
        // A crashed fork can print characters that XML has no way to spell.
        String text = one.text.replaceAll("[\\p{Cntrl}&&[^\n\t]]", " ");
        xml.writeCharacters("\n  ");
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", "stokrig.bench");
        xml.writeAttribute("name", one.name);
        xml.writeStartElement(one.outcome);
        if (!one.outcome.equals(PASSED)) {
            xml.writeAttribute("message", text.lines().findFirst().orElse(""));
        }
        xml.writeCharacters(text);
        xml.writeEndElement();
        xml.writeEndElement();
    }

    private static String count(List<Case> cases, String outcome) {
        return Long.toString(
                cases.stream().filter(one -> one.outcome.equals(outcome)).count());
    }

    /** What the gate says of a cell replaces its plain time, and a failed fork replaces both. */
    private static List<Case> cases(BackendResults results) {
        List<Case> cases = new ArrayList<>();
        for (BackendStatus backend : results.backends()) {
            String outcome = backend.accurate() ? PASSED : backend.available() ? FAILED : SKIPPED;
            cases.add(new Case(
                    backend.name(),
                    outcome,
                    Objects.requireNonNullElse(backend.reason(), "passed its accuracy checks")));
        }
        for (Time time : results.measurements()) {
            String cell = BackendResults.cellName(time.method(), time.backend(), time.m(), time.threads());
            cases.add(new Case(cell, PASSED, Units.time(time.seconds())));
        }
        results.baseline().ifPresent(gate -> addGate(gate, cases));
        results.failedCells().forEach(failed -> cases.add(new Case(failed.cell(), ERROR, failed.reason())));
        Map<String, Case> byName = new LinkedHashMap<>();
        cases.forEach(one -> byName.put(one.name, one));
        return List.copyOf(byName.values());
    }

    private static void addGate(BaselineComparison gate, List<Case> cases) {
        for (TimeRatio row : gate.comparisons()) {
            String interval = row.evidence()
                    .filter(evidence -> Double.isFinite(evidence.lower()))
                    .map(evidence -> " (" + Units.number(evidence.lower()) + " to " + Units.number(evidence.upper())
                            + ")" + (evidence.unclear() ? ", which is unclear" : ""))
                    .orElse("");
            cases.add(new Case(
                    row.cell(),
                    row.slower() ? FAILED : PASSED,
                    "takes " + Units.number(row.ratio()) + " times as long" + interval));
        }
        gate.onlyHere().orElse(List.of()).forEach(cell -> cases.add(new Case(cell, SKIPPED, "only this run has it")));
        gate.onlyThere()
                .orElse(List.of())
                .forEach(cell -> cases.add(new Case(cell, SKIPPED, "only the other side has it")));
        gate.lostBackends().orElse(List.of()).forEach(name -> cases.add(new Case(name, FAILED, "no longer loads")));
    }
}
