package org.stokrig.internal.reports;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.verification.Machine;

/** What every result file records of the run that made it. */
final class Origin {
    private Origin() {}

    /** Names with their values, in a list that takes more. */
    static List<List<String>> of(String fileName, JsonNode json, List<String> commands) {
        Machine machine = Machine.fromJson(Fields.object(json, "machine"));
        List<List<String>> facts = new ArrayList<>();
        facts.add(List.of("file", fileName + ", format version " + Fields.whole(json, "version")));
        commands.forEach(command -> facts.add(List.of("command", command)));
        facts.add(List.of("hardware", hardware(machine)));
        facts.add(List.of("system", machine.os()));
        facts.add(List.of("Java", machine.jvm()));
        return facts;
    }

    static String hardware(Machine machine) {
        return machine.cpu() + ", " + Units.count(machine.processors(), "processor")
                + (machine.vectorBits() > 0 ? ", " + machine.vectorBits() + "-bit vectors" : "");
    }
}
