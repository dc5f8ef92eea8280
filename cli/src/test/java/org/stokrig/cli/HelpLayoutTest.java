package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.stokrig.cli.output.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class HelpLayoutTest {
    private static final Map<String, CommandLine> COMMANDS = Stokrig.parser(new Terminal(
                    InputStream.nullInputStream(),
                    new PrintWriter(new StringWriter()),
                    new PrintWriter(new StringWriter()),
                    Map.of()))
            .getSubcommands();

    private static List<String> options(CommandLine command) {
        return command.getCommandSpec().options().stream()
                .map(OptionSpec::longestName)
                .toList();
    }

    private static List<String> listed(String help) {
        return Pattern.compile("(?m)^(?:  -\\w, | {6})(--[a-z-]+)")
                .matcher(help)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    @Test
    void everyOptionIsListedOnce() {
        COMMANDS.forEach((name, command) -> assertThat(
                        listed(Run.of(name, "--help").succeeds().out()))
                .as(name)
                .containsExactlyInAnyOrderElementsOf(options(command)));
    }

    @Test
    void everyLesserOptionExists() {
        assertThat(COMMANDS.values().stream().flatMap(command -> options(command).stream()))
                .containsAll(HelpLayout.LESSER_OPTIONS.stream()
                        .flatMap(topic -> topic.names().stream())
                        .toList());
    }

    @Test
    void aFitBeginsWithItsColumnsAndItsGoal() {
        assertThat(listed(Run.of("fit", "--help").out()))
                .startsWith("--response", "--covariates", "--design", "--delta", "--maximize", "--law", "--out");
    }
}
