package org.stokrig.internal.storage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;

/** Typed fields of a JSON object. Jackson's own accessors answer 0 for a field that is missing; these refuse. */
public final class Fields {
    private Fields() {}

    public static JsonNode object(JsonNode parent, String field) {
        return require(parent.path(field), JsonNode::isObject, field, "an object");
    }

    public static String text(JsonNode parent, String field) {
        return require(parent.path(field), JsonNode::isTextual, field, "text").textValue();
    }

    public static @Nullable String textOrNull(JsonNode parent, String field) {
        return parent.hasNonNull(field) ? text(parent, field) : null;
    }

    public static boolean flag(JsonNode parent, String field) {
        return require(parent.path(field), JsonNode::isBoolean, field, "true or false")
                .booleanValue();
    }

    public static double number(JsonNode parent, String field) {
        return asNumber(parent.path(field), field);
    }

    public static @Nullable Double numberOrNull(JsonNode parent, String field) {
        return parent.hasNonNull(field) ? number(parent, field) : null;
    }

    public static long whole(JsonNode parent, String field) {
        return require(parent.path(field), JsonNode::isIntegralNumber, field, "a whole number")
                .longValue();
    }

    public static List<JsonNode> list(JsonNode parent, String field) {
        return elements(parent.path(field), field);
    }

    public static List<String> texts(JsonNode parent, String field) {
        return list(parent, field).stream()
                .map(element -> require(element, JsonNode::isTextual, field, "a list of texts")
                        .textValue())
                .toList();
    }

    public static double[] numbers(JsonNode parent, String field) {
        return asNumbers(parent.path(field), field);
    }

    /** A list in which null stands for NaN. */
    public static double[] numbersOrNaN(JsonNode parent, String field) {
        return asNumbersOrNaN(parent.path(field), field);
    }

    /** A list of lists of numbers. */
    public static double[][] rows(JsonNode parent, String field) {
        return list(parent, field).stream().map(row -> asNumbers(row, field)).toArray(double[][]::new);
    }

    /** The constant whose name, in lower case, is the field's text. */
    public static <E extends Enum<E>> E choice(JsonNode parent, String field, Class<E> type) {
        String text = text(parent, field);
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> nameOf(constant).equals(text))
                .findFirst()
                .orElseThrow(() -> new BadInputException("field '" + field + "' has the unknown value '" + text + "'"));
    }

    /** Refuses fields that are each well formed, but do not go together. */
    public static void check(boolean holds, String problem) {
        if (!holds) {
            throw new BadInputException(problem);
        }
    }

    /** A constant as files spell it. */
    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static double[] asNumbers(JsonNode node, String field) {
        double[] numbers = asNumbersOrNaN(node, field);
        for (double number : numbers) {
            if (!Double.isFinite(number)) {
                throw new BadInputException("field '" + field + "' must be a number");
            }
        }
        return numbers;
    }

    private static double[] asNumbersOrNaN(JsonNode node, String field) {
        if (PackedNumbers.isPacked(node)) {

            return PackedNumbers.unpack(node, field);
        }
        double[] numbers =
                new double[require(node, JsonNode::isArray, field, "a list").size()];
        Arrays.setAll(numbers, i -> node.get(i).isNull() ? Double.NaN : asNumber(node.get(i), field));
        return numbers;
    }

    private static double asNumber(JsonNode node, String field) {
        return require(node, value -> value.isNumber() && Double.isFinite(value.doubleValue()), field, "a number")
                .doubleValue();
    }

    private static List<JsonNode> elements(JsonNode node, String field) {
        return Json.elements(require(node, JsonNode::isArray, field, "a list"));
    }

    private static JsonNode require(JsonNode node, Predicate<JsonNode> test, String field, String kind) {
        if (!test.test(node)) {
            throw new BadInputException(
                    "field '" + field + "' " + (node.isMissingNode() ? "is missing" : "must be " + kind));
        }
        return node;
    }
}
