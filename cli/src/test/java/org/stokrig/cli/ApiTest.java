package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stokrig.cli.output.Terminal;
import picocli.CommandLine.Model.CommandSpec;

/** What users may rely on, against its committed listing: the library's signatures, and the commands' options. */
class ApiTest {
    private static final Path LISTED = Path.of("../config/api.txt");
    private static final Path PRESENT = Path.of("target/api.txt");
    private static final Set<String> OF_EVERY_OBJECT = Set.of("equals", "hashCode", "toString");

    @Test
    void nothingListedIsGoneAndNothingNewIsUnlisted() throws IOException {
        List<String> present = Stream.concat(library(), commands()).distinct().toList();
        Files.write(PRESENT, present);
        List<String> listed = Files.readAllLines(LISTED);
        assertThat(listed.stream().filter(line -> !present.contains(line)))
                .as("these are gone or changed, which breaks users' programs")
                .isEmpty();
        assertThat(present.stream().filter(line -> !listed.contains(line)))
                .as("these are new; if they are to be kept for good, copy cli/%s to config/", PRESENT)
                .isEmpty();
    }

    private static Stream<String> library() {
        return ArchitectureTest.CLASSES.stream()
                .filter(ArchitectureTest::isApi)
                .<Class<?>>map(JavaClass::reflect)
                .filter(ApiTest::isVisible)
                .sorted((a, b) -> a.getName().compareTo(b.getName()))
                .flatMap(type -> Stream.concat(declaration(type), members(type).sorted()))
                .map(line -> line.replaceAll("java\\.(lang|util)\\.(?=[A-Z])", ""));
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers()) && (!type.isMemberClass() || isVisible(type.getDeclaringClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static Stream<String> declaration(Class<?> type) {
        Stream<Type> parents = Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()).filter(parent -> parent != Object.class),
                Arrays.stream(type.getGenericInterfaces()));
        return Stream.concat(
                Stream.of(type.toGenericString()),
                parents.map(parent -> type.getName() + " is a " + parent.getTypeName()));
    }

    private static Stream<String> members(Class<?> type) {
        return Stream.<Member[]>of(type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Arrays::stream)
                .filter(member -> isVisible(member.getModifiers())
                        && !member.isSynthetic()
                        && !OF_EVERY_OBJECT.contains(member.getName()))
                .map(member -> member instanceof Field field
                        ? field.toGenericString()
                        : ((Executable) member).toGenericString());
    }

    private static Stream<String> commands() {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        Terminal terminal = new Terminal(InputStream.nullInputStream(), nowhere, nowhere, Map.of());
        return Stokrig.parser(terminal).getSubcommands().values().stream()
                .flatMap(command -> arguments(command.getCommandSpec()).sorted());
    }

    private static Stream<String> arguments(CommandSpec command) {
        Stream<String> options = command.options().stream()
                .flatMap(option -> Arrays.stream(option.names())
                        .map(name -> name
                                + (option.arity().max() > 0 ? " VALUE" : "")
                                + (option.required() ? " (required)" : "")));
        // An argument that takes several values also takes one, so widening it keeps its line.
        Stream<String> positions = command.positionalParameters().stream()
                .flatMap(position -> Stream.of(position.index().min(), position.index())
                        .map(index -> "argument " + index + ": " + position.paramLabel()));
        return Stream.concat(options, positions).map(argument -> "stokrig " + command.name() + " " + argument);
    }
}
