package org.stokrig.cli.loop;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.table.Names;

/** Splits a command into a program and its arguments, at blanks outside quotes. Nothing is expanded. */
public final class CommandWords {
    private static final Pattern SHELL_OPERATOR = Pattern.compile("[|&;]+|[0-9]?[<>].*");

    private CommandWords() {}

    public static List<String> of(String command) {
        if (new File(command).isFile() && command.contains(File.separator)) {
            return List.of(command);
        }
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean quoted = false;
        char open = 0;
        for (int i = 0; i <= command.length(); i++) {
            char c = i < command.length() ? command.charAt(i) : ' ';
            if (open == 0 && Character.isWhitespace(c)) {
                if (!quoted && SHELL_OPERATOR.matcher(word).matches()) {
                    throw new BadInputException("--simulator is started without a shell, so "
                            + Names.quote(word.toString()) + " means nothing; put the command in a script");
                }
                if (quoted || word.length() > 0) {
                    words.add(word.toString());
                }
                word.setLength(0);
                quoted = false;
            } else if (open == 0 ? c == '"' || c == '\'' : c == open) {
                open = open == 0 ? c : 0;
                quoted = true;
            } else {
                word.append(c);
            }
        }
        if (open != 0 || words.isEmpty()) {
            throw new BadInputException("--simulator " + (open == 0 ? "is empty" : "has a quote that is not closed"));
        }
        return words;
    }
}
