package org.stokrig.internal.reports.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.storage.AtomicFile;

/** The two forms of a report, on disk. */
public record PageFiles(Path html, Path markdown) {
    /** Writes report.html, report.md and the latter's charts into a folder. */
    public static PageFiles write(Page page, Path folder) {
        PageFiles files = new PageFiles(folder.resolve("report.html"), folder.resolve("report.md"));
        Drawings drawings = new Drawings(page);
        Path charts = folder.resolve(Drawings.FOLDER);
        write(files.html, new Html(page, drawings).text());
        drawings.files().forEach((name, svg) -> write(charts.resolve(name), svg));
        write(files.markdown, new Markdown(page, drawings).text());
        if (Files.isDirectory(charts)) {
            removeEarlierCharts(charts, drawings.files().keySet());
        }
        return files;
    }

    private static void write(Path file, String text) {
        AtomicFile.write(file, writer -> writer.write(text));
    }

    /** A file that no report wrote stays. */
    private static void removeEarlierCharts(Path folder, Set<String> current) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.svg")) {
            for (Path file : files) {
                if (!current.contains(String.valueOf(file.getFileName())) && isChart(file)) {
                    Files.deleteIfExists(file);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(folder + ": earlier charts cannot be removed: " + AtomicFile.reason(e), e);
        }
    }

    private static boolean isChart(Path file) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        byte[] start = Chart.SVG_START.getBytes(StandardCharsets.UTF_8);
        try (InputStream stream = Files.newInputStream(file)) {
            return Arrays.equals(stream.readNBytes(start.length), start);
        }
    }
}
