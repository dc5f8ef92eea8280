package org.stokrig.internal.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.storage.Fields;

/**
 * Records to and from JSON trees. Jackson's ObjectMapper takes longer to set up than a small fit, and every fit may
 * read a backend profile.
 *
 * <p>Each component's key must be there, unless it is an {@link Optional}. Its value may be null only if it is
 * {@link Nullable}, or a double, for which null stands for NaN. Unknown keys are passed over, as a later version may
 * add some.
 */
final class RecordJson {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private RecordJson() {}

    static ObjectNode write(Record value) {
        return write(value, "");
    }

    static <T extends Record> T read(Class<T> type, JsonNode json) {
        return read(type, json, "");
    }

    /** The keys of a record, in order, each with the type of its value. */
    static Map<String, Type> keys(Class<?> type) {
        return keys(type, "");
    }

    /** The keys that a record can do without. */
    static List<String> optionalKeys(Class<?> type) {
        return Arrays.stream(type.getRecordComponents())
                .filter(component -> component.getType() == Optional.class)
                .map(component -> key(component, ""))
                .toList();
    }

    private static Map<String, Type> keys(Class<?> type, String owner) {
        Map<String, Type> keys = new LinkedHashMap<>();
        for (RecordComponent component : type.getRecordComponents()) {
            String key = key(component, owner);
            Type held = heldBy(component);
            keys.putAll(component.isAnnotationPresent(Inline.class) ? keys((Class<?>) held, key) : Map.of(key, held));
        }
        return keys;
    }

    private static String key(RecordComponent component, String owner) {
        Key key = component.getAnnotation(Key.class);
        return key == null ? component.getName() : key.value().replace("*", owner);
    }

    /** A component's type, without any Optional around it. */
    private static Type heldBy(RecordComponent component) {
        Type type = component.getGenericType();
        return component.getType() == Optional.class ? ((ParameterizedType) type).getActualTypeArguments()[0] : type;
    }

    private static ObjectNode write(Record record, String owner) {
        ObjectNode json = NODES.objectNode();
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            Object value;
            try {
                value = component.getAccessor().invoke(record);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(component + " cannot be read", e);
            }
            if (value instanceof Optional<?> optional) {
                if (optional.isEmpty()) {
                    continue;
                }
                value = optional.get();
            }
            String key = key(component, owner);
            if (component.isAnnotationPresent(Inline.class)) {
                json.setAll(write((Record) value, key));
            } else {
                json.set(key, node(value));
            }
        }
        return json;
    }

    private static JsonNode node(@Nullable Object value) {
        if (value instanceof Record record) {
            return write(record);
        }
        if (value instanceof List<?> list) {
            return NODES.arrayNode().addAll(list.stream().map(RecordJson::node).toList());
        }
        if (value instanceof Map<?, ?> map) {
            ObjectNode json = NODES.objectNode();
            map.forEach((key, entry) -> json.set((String) key, node(entry)));
            return json;
        }
        if (value instanceof Double number) {
            return NODES.numberNode(number);
        }
        if (value instanceof Number whole) {
            return NODES.numberNode(whole.longValue());
        }
        if (value instanceof Boolean flag) {
            return NODES.booleanNode(flag);
        }
        if (value instanceof Enum<?> constant) {
            return NODES.textNode(Fields.nameOf(constant));
        }
        return value == null ? NODES.nullNode() : NODES.textNode((String) value);
    }

    private static <T> T read(Class<T> type, JsonNode json, String owner) {
        RecordComponent[] components = type.getRecordComponents();
        Class<?>[] types = new Class<?>[components.length];
        @Nullable Object[] values = new Object[components.length];
        for (int i = 0; i < components.length; i++) {
            types[i] = components[i].getType();
            values[i] = read(components[i], json, key(components[i], owner));
        }
        try {
            return type.getDeclaredConstructor(types).newInstance(values);
        } catch (ReflectiveOperationException e) {
            if (e instanceof InvocationTargetException && e.getCause() instanceof BadInputException refusal) {
                throw refusal;
            }
            throw new IllegalStateException(type + " cannot be made", e);
        }
    }

    private static @Nullable Object read(RecordComponent component, JsonNode parent, String key) {
        boolean optional = component.getType() == Optional.class;
        Type type = heldBy(component);
        Object value;
        if (component.isAnnotationPresent(Inline.class)) {
            if (optional && keys((Class<?>) type, key).keySet().stream().noneMatch(parent::has)) {
                return Optional.empty();
            }
            value = read((Class<?>) type, parent, key);
        } else {
            if (optional && !parent.has(key)) {
                return Optional.empty();
            }
            Fields.check(parent.has(key), "field '" + key + "' is missing");
            if (parent.path(key).isNull() && component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                return null;
            }
            value = value(type, parent.path(key), key);
        }
        return optional ? Optional.of(value) : value;
    }

    private static Object value(Type type, JsonNode json, String key) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            if (generic.getRawType() == Map.class) {
                require(json.isObject(), key, "an object");
                Map<String, Object> map = new LinkedHashMap<>();
                json.properties()
                        .forEach(entry ->
                                map.put(entry.getKey(), value(arguments[1], entry.getValue(), entry.getKey())));
                return map;
            }
            require(json.isArray(), key, "a list");
            List<Object> list = new ArrayList<>();
            json.forEach(element -> list.add(value(arguments[0], element, key)));
            return List.copyOf(list);
        }
        Class<?> plain = (Class<?>) type;
        if (plain.isRecord()) {
            require(json.isObject(), key, "an object");
            return read(plain, json, "");
        }
        if (plain == double.class || plain == Double.class) {
            require(json.isNumber() || json.isNull(), key, "a number");
            return json.isNull() ? Double.NaN : json.doubleValue();
        }
        if (plain == int.class || plain == Integer.class) {
            require(json.isIntegralNumber() && json.canConvertToInt(), key, "a whole number");
            return json.intValue();
        }
        if (plain == long.class || plain == Long.class) {
            require(json.isIntegralNumber(), key, "a whole number");
            return json.longValue();
        }
        if (plain == boolean.class) {
            require(json.isBoolean(), key, "true or false");
            return json.booleanValue();
        }
        require(json.isTextual(), key, "text");
        return plain.isEnum() ? constant(plain, json.textValue(), key) : json.textValue();
    }

    private static Object constant(Class<?> type, String text, String key) {
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> Fields.nameOf((Enum<?>) constant).equals(text))
                .findFirst()
                .orElseThrow(() -> new BadInputException("field '" + key + "' has the unknown value '" + text + "'"));
    }

    /** Refuses a value of another kind than its field's. */
    static void require(boolean holds, String key, String kind) {
        if (!holds) {
            throw new BadInputException("field '" + key + "' must be " + kind);
        }
    }
}
