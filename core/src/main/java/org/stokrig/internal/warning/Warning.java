package org.stokrig.internal.warning;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;

/** Something that a user should know about a model. It gets its words when it is shown. */
public record Warning(WarningCode code, List<String> values) {
    private static final Pattern PLACE = Pattern.compile("\\{}");

    public Warning {
        values = List.copyOf(values);
        int places = PLACE.split(code.template(), -1).length - 1;
        Fields.check(values.size() == places, "the warning " + Fields.nameOf(code) + " needs " + places + " values");
    }

    /** What happened, and what to do about it. */
    public String text() {
        String[] parts = PLACE.split(code.template(), -1);
        StringBuilder text = new StringBuilder(parts[0]);
        for (int i = 0; i < values.size(); i++) {
            text.append(values.get(i)).append(parts[i + 1]);
        }
        return text.toString();
    }

    /** The warning that has these words, for a file that stored no codes. */
    public static Warning fromText(String text) {
        for (WarningCode code : WarningCode.values()) {
            Matcher matcher = Pattern.compile(
                            PLACE.splitAsStream(code.template() + " ")
                                    .map(Pattern::quote)
                                    .collect(Collectors.joining("(.*)")),
                            Pattern.DOTALL)
                    .matcher(text + " ");
            if (matcher.matches()) {
                return new Warning(
                        code,
                        IntStream.rangeClosed(1, matcher.groupCount())
                                .mapToObj(matcher::group)
                                .toList());
            }
        }
        throw new IllegalStateException("the last code matches any text");
    }

    public ObjectNode toJson() {
        return Json.object().put("code", Fields.nameOf(code)).set("values", Json.array(values));
    }

    /** A code of a later release keeps the words that were stored with it. */
    public static Warning fromJson(JsonNode json, String text) {
        String name = Fields.text(json, "code");
        return Arrays.stream(WarningCode.values())
                .filter(code -> Fields.nameOf(code).equals(name))
                .findFirst()
                .map(code -> new Warning(code, Fields.texts(json, "values")))
                .orElseGet(() -> WarningCode.OTHER.with(text));
    }
}
