package org.stokrig.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.reports.Claims;
import org.stokrig.internal.results.VerificationResults;

/** The end of {@code mvn verify}: the table of claims, and the report, from the checks that its tests have run. */
public final class BuildSummary {
    private BuildSummary() {}

    /**
     * Takes the tests' verification.json, and a folder. It moves the file, so that no later build shows it as its own.
     */
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[1]));
        Path file = folder.resolve(VerificationResults.FILE_NAME);
        Files.move(Path.of(arguments[0]), file, StandardCopyOption.REPLACE_EXISTING);
        VerificationResults results = VerificationResults.FORMAT.read(file);
        PrintWriter out = new PrintWriter(System.out, true, Charset.defaultCharset());
        Terminal terminal = new Terminal(System.in, out, out, Map.of());
        VerifyCommand.printClaims(results, terminal);
        terminal.print("%s", Claims.counts(results));
        ReportCommand.reportOn(folder, terminal);
        out.flush();
    }
}
