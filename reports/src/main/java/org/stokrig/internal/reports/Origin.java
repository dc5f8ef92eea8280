package org.stokrig.internal.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.stokrig.internal.results.Machine;
import org.stokrig.internal.results.ResultFormat;
import org.stokrig.internal.results.ResultProvenance;
import org.stokrig.internal.results.Units;

/** What every result file records of the run that made it. */
final class Origin {
    private Origin() {}

    /** Names with their values, in a list that takes more. */
    static List<List<String>> of(
            String fileName,
            ResultFormat<?> format,
            List<String> commands,
            Machine machine,
            Optional<ResultProvenance> provenance) {
        return of(fileName, format.fileFormat().version(), commands, machine, provenance);
    }

    static List<List<String>> of(
            String fileName,
            int version,
            List<String> commands,
            Machine machine,
            Optional<ResultProvenance> provenance) {
        List<List<String>> facts = new ArrayList<>();
        facts.add(List.of("file", fileName + ", format version " + version));
        commands.forEach(command -> facts.add(List.of("command", command)));
        facts.add(List.of("hardware", hardware(machine)));
        facts.add(List.of("system", machine.os()));
        facts.add(List.of("Java", machine.jvm()));
        provenance.ifPresent(made -> {
            facts.add(List.of("stokrig", made.stokrig() + ", commit " + made.commit()));
            facts.add(List.of("date", made.date()));
        });
        return facts;
    }

    static String hardware(Machine machine) {
        return machine.cpu() + ", " + Units.count(machine.processors(), "processor")
                + (machine.vectorBits() > 0 ? ", " + machine.vectorBits() + "-bit vectors" : "");
    }
}
