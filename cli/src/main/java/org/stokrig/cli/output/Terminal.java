package org.stokrig.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;
import org.stokrig.internal.storage.Json;

/** The streams of one run of the command. Results go to {@code out}; progress and warnings go to {@code err}. */
public record Terminal(InputStream in, PrintWriter out, PrintWriter err, Map<String, String> environment) {
    /** Tells the user something that is not the result. */
    public void note(String message) {
        err.println(oneLine(message));
        err.flush();
    }

    public void warn(String message) {
        note("warning: " + message);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    public void print(String format, Object... arguments) {
        out.println(oneLine(String.format(Locale.ROOT, format, arguments)).stripTrailing());
    }

    public void print(JsonNode json) {
        out.print(Json.text(json));
    }

    /** Names from a user's file may hold line breaks or a terminal's control codes. */
    private static String oneLine(String text) {
        StringBuilder line = new StringBuilder();
        text.chars().forEach(c -> line.append(Character.isISOControl(c) ? ' ' : (char) c));
        return line.toString();
    }
}
