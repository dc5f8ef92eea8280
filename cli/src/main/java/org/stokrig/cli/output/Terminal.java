package org.stokrig.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.stokrig.internal.storage.Json;

/**
 * The streams of one run of the command. Results go to {@code out}; progress and warnings go to {@code err}. Names from
 * a user's file may hold a terminal's control codes, so both streams escape those.
 */
public final class Terminal {
    private final InputStream in;
    private final PrintWriter help;
    private final PrintWriter out;
    private final PrintWriter err;
    private final PrintWriter rawErr;
    private final BooleanSupplier watched;
    private final Map<String, String> environment;

    public Terminal(InputStream in, PrintWriter out, PrintWriter err, Map<String, String> environment) {
        this(in, out, err, environment, () -> false);
    }

    /** {@code watched} says whether standard error is a screen, on which a line can be written over. */
    public Terminal(
            InputStream in,
            PrintWriter out,
            PrintWriter err,
            Map<String, String> environment,
            BooleanSupplier watched) {
        this.rawErr = err;
        this.watched = watched;
        this.in = in;
        this.help = out;
        this.out = new PrintWriter(new PrintableWriter(out));
        this.err = new PrintWriter(new PrintableWriter(err));
        this.environment = environment;
    }

    /** This terminal with its results sent elsewhere. */
    Terminal printingTo(PrintWriter results) {
        return new Terminal(in, results, rawErr, environment, watched);
    }

    public InputStream in() {
        return in;
    }

    public PrintWriter out() {
        return out;
    }

    /** Standard output with no escaping, for the help and its colours. */
    public PrintWriter help() {
        return help;
    }

    public PrintWriter err() {
        return err;
    }

    public Map<String, String> environment() {
        return environment;
    }

    /** Tells the user something that is not the result. */
    public void note(String message) {
        err.println(PrintableWriter.oneLine(message));
        err.flush();
    }

    /** A line that shows what long work is doing, until it is closed. */
    public StatusLine status(String work) {
        return new StatusLine(rawErr, watched, work, StatusLine.PATIENCE);
    }

    public void warn(String message) {
        note("warning: " + message);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    public void print(String format, Object... arguments) {
        out.println(PrintableWriter.oneLine(String.format(Locale.ROOT, format, arguments))
                .stripTrailing());
    }

    public void print(JsonNode json) {
        out.print(Json.text(json));
    }
}
