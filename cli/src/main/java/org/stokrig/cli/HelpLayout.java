package org.stokrig.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Puts the commands under headings, and the options that few users need below those that most do. */
final class HelpLayout {
    record Topic(String heading, List<String> names) {
        static Topic of(String heading, String names) {
            return new Topic(heading, List.of(names.split(" ")));
        }
    }

    private static final List<Topic> COMMANDS = List.of(
            Topic.of("Fit models, and decide with them", "fit select predict assess report"),
            Topic.of("Choose what to simulate", "start run next update plan allocate suggest"),
            Topic.of("Check stokrig on this machine", "backends verify bench"));

    /** An option that is not here is among its command's main ones. */
    static final List<Topic> LESSER_OPTIONS = List.of(
            Topic.of("More on the goal and the law", "--minimize --confidence --over"),
            Topic.of("The model", "--log --integer --kernel --link --noise --trend --form --isotropic --fix --solver"),
            Topic.of(
                    "Tables of means, repeats or failed runs",
                    "--replication --variance --deviation --standard-error --count --missing"),
            Topic.of("If a table is misread", "--separator --decimal --encoding --sheet --header-line"),
            Topic.of("Speed and sampling", "--backend --profile --threads --test-points --subsamples --seed"),
            Topic.of("Other options", "--json --help --version"));

    /** Not lambdas, for the reason that {@link Execution} gives. */
    private enum Section implements CommandLine.IHelpSectionRenderer {
        OPTIONS(UsageMessageSpec.SECTION_KEY_OPTION_LIST),
        COMMANDS_HEADING(UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING),
        COMMAND_LIST(UsageMessageSpec.SECTION_KEY_COMMAND_LIST);

        private final String key;

        Section(String key) {
            this.key = key;
        }

        @Override
        public String render(Help help) {
            return switch (this) {
                case OPTIONS -> options(help);
                case COMMANDS_HEADING -> "";
                case COMMAND_LIST -> commands(help);
            };
        }
    }

    private HelpLayout() {}

    static void applyTo(CommandLine line) {
        Map<String, CommandLine.IHelpSectionRenderer> sections = new LinkedHashMap<>(line.getHelpSectionMap());
        for (Section section : Section.values()) {
            sections.put(section.key, section);
        }
        line.setHelpSectionMap(sections);
    }

    private static String options(Help help) {
        List<OptionSpec> main = new ArrayList<>(help.commandSpec().options());
        StringBuilder lesser = new StringBuilder();
        for (Topic topic : LESSER_OPTIONS) {
            List<OptionSpec> own = topic.names().stream()
                    .flatMap(name ->
                            main.stream().filter(option -> option.longestName().equals(name)))
                    .toList();
            main.removeAll(own);
            // With no main option, as at the top level, a heading would stand out for nothing.
            lesser.append(section(
                    help,
                    main.isEmpty() && lesser.isEmpty() ? "Options" : topic.heading(),
                    help.optionListExcludingGroups(own)));
        }
        return section(help, "Main options", help.optionListExcludingGroups(main)) + lesser;
    }

    private static String commands(Help help) {
        Map<String, Help> others = new LinkedHashMap<>(help.subcommands());
        StringBuilder text = new StringBuilder();
        for (Topic topic : COMMANDS) {
            Map<String, Help> own = new LinkedHashMap<>();
            topic.names().stream().filter(others::containsKey).forEach(name -> own.put(name, others.remove(name)));
            text.append(section(help, topic.heading(), help.commandList(own)));
        }
        return text + section(help, "Other commands", help.commandList(others));
    }

    private static String section(Help help, String heading, String body) {
        return body.isBlank() ? "" : help.createHeading("%n%s:%n", heading) + body;
    }
}
