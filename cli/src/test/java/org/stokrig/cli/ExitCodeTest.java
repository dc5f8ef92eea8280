package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.cli.option.BackendOptions;
import org.stokrig.cli.option.TableOptions;
import org.stokrig.cli.option.ThreadsOption;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.failure.LackOfMemoryException;
import org.stokrig.internal.failure.NumericalException;
import picocli.CommandLine.Model.OptionSpec;

class ExitCodeTest {
    private static final String FIXTURES = "src/test/resources/fixtures/1/";
    private static final String MODEL = FIXTURES + "smooth.json";
    private static final List<String> ODD_VALUES =
            List.of("", " ", "x", "\0", ",", ":", "=", "\"", "-1", "0", "NaN", "Infinity", "1e308", "1e-320", "1,1");
    private static final Set<Class<?>> SHARED_WITH_FIT =
            Set.of(TableOptions.class, BackendOptions.class, ThreadsOption.class);

    @TempDir
    Path folder;

    static Stream<Throwable> faults() {
        return Stream.of(
                new IllegalArgumentException("planted"),
                new NumberFormatException("planted"),
                new NullPointerException("planted"),
                new StackOverflowError("planted"),
                new NoClassDefFoundError("planted"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultOfOursExits3WithItsStackTrace(Throwable fault) {
        Run run = interruptedBy(fault);
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("a fault in stokrig", fault.toString(), "\tat ");
    }

    @Test
    void aRefusalExits2WithOneLine() {
        interruptedBy(new BadInputException("planted")).isRefused("planted");
        interruptedBy(new LackOfMemoryException("planted")).isRefused("planted");
        interruptedBy(new NumericalException("planted")).isRefused("planted");
        interruptedBy(new OutOfMemoryError()).isRefused("out of memory", "-Xmx");
    }

    private static Run interruptedBy(Throwable thrown) {
        InputStream in = new InputStream() {
            @Override
            public int read() {
                if (thrown instanceof Error error) {
                    throw error;
                }
                throw (RuntimeException) thrown;
            }
        };
        return Run.with(in, Map.of(), "predict", MODEL, "-");
    }

    @Test
    void aProfileVariableThatIsNoPathIsBadInput() {
        Run.with("", Map.of("STOKRIG_PROFILE", "\0"), "suggest", MODEL).isRefused("STOKRIG_PROFILE");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "fit @more.csv --design=design --response=y",
                "update @smooth.json @more.csv",
                "predict @smooth.json @points.csv",
                "select @smooth.json @points.csv --delta=0.1",
                "assess @smooth.json --delta=0.1 --test-points=20",
                "plan @smooth.json --target-imse=0.02 --test-points=20 --method=spectral",
                "plan @smooth.json --target-ipfs=0.02 --test-points=20 --subsamples=2",
                "allocate @smooth.json --budget=400 --test-points=20",
                "suggest @smooth.json",
                "simulate dejong1 --m=2 --n=2"
            })
    void noValueOfAnOptionIsTakenForAFault(String command) {
        List<String> words = List.of(command.replace("@", FIXTURES).split(" "));
        run(words).succeeds();
        for (String option : optionsWithValues(words.get(0))) {
            assertThat(ODD_VALUES).allSatisfy(value -> {
                List<String> changed = new ArrayList<>(words);
                changed.removeIf(word -> word.startsWith(option + "="));
                changed.add(option + "=" + value);
                Run run = run(changed);
                assertThat(run.status()).as("%s: %s", changed, run.err()).isIn(0, 2);
            });
        }
    }

    private Run run(List<String> words) {
        return Run.of(Stream.concat(words.stream(), Stream.of("--out=" + folder.resolve("out")))
                .toArray());
    }

    private static List<String> optionsWithValues(String command) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        Terminal terminal = new Terminal(InputStream.nullInputStream(), nowhere, nowhere, Map.of());
        return Stokrig.parser(terminal, command).getSubcommands().values().stream()
                .flatMap(line -> line.getCommandSpec().options().stream())
                .filter(option -> option.arity().max() > 0)
                .filter(option -> command.equals("fit")
                        || !SHARED_WITH_FIT.contains(((Field) option.userObject()).getDeclaringClass()))
                .map(OptionSpec::longestName)
                .filter(name -> !name.equals("--out"))
                .toList();
    }
}
