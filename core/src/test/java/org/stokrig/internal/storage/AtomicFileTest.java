package org.stokrig.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.stokrig.internal.io.table.Jvm;

class AtomicFileTest {
    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeTheOldFile() throws IOException {
        file = Files.writeString(folder.resolve("model.json"), "old");
    }

    @Test
    void aFullDiskLeavesTheOldFileAndNoOther() {
        assertThatThrownBy(() -> AtomicFile.write(file, writer -> {
                    writer.write("new".repeat(100_000));
                    throw new UncheckedIOException(new IOException("No space left on device"));
                }))
                .hasMessage(file + ": cannot be written: No space left on device");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("model.json");
    }

    @Test
    void aKillLeavesTheOldFileAndTheNextWriterRemovesTheDraft() throws Exception {
        Path bystander = Files.writeString(folder.resolve(".stokrig-notes.tmp"), "mine");
        Process child = startWriting();
        AtomicFile.prepare(folder.resolve("other.json"));
        assertThat(folder.toFile().list()).as("a draft whose writer lives").hasSize(3);
        child.destroyForcibly().waitFor();
        assertThat(file).hasContent("old");
        AtomicFile.prepare(folder.resolve("other.json"));
        assertThat(folder.toFile().listFiles()).containsExactlyInAnyOrder(file.toFile(), bystander.toFile());
    }

    @Test
    void aDraftOfThisJvmIsNotTakenForAbandoned() {
        AtomicFile.write(file, writer -> {
            writer.write("new");
            AtomicFile.prepare(file);
        });
        assertThat(file).hasContent("new");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void processesThatRaceLoseNoChange() throws Exception {
        List<Process> children = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            children.add(Jvm.start(Appender.class, "-Dfile=" + file));
        }
        for (Process child : children) {
            assertThat(child.inputReader().readLine()).isEqualTo("ready");
        }
        for (Process child : children) {
            child.getOutputStream().close();
        }
        for (Process child : children) {
            assertThat(child.waitFor()).isZero();
        }
        assertThat(file).hasContent("old" + "+".repeat(children.size() * Appender.CHANGES));
        assertThat(folder.toFile().list()).containsExactly("model.json");
    }

    /** The child that reads the file and writes it back longer, again and again. */
    static final class Appender {
        static final int CHANGES = 50;

        private Appender() {}

        public static void main(String[] unused) throws IOException {
            Path file = Path.of(System.getProperty("file"));
            System.out.println("ready");
            System.in.read();
            for (int done = 0; done < CHANGES; ) {
                AtomicFile.prepare(file);
                FileVersion version = FileVersion.of(file);
                String text = Files.readString(file);
                done += AtomicFile.replaceIfStill(version, file, writer -> writer.write(text + "+")) ? 1 : 0;
            }
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anInterruptionAlsoRemovesTheDraft() throws Exception {
        Process child = startWriting();
        assertThat(folder.toFile().list()).hasSize(2);
        child.toHandle().destroy();
        child.waitFor();
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("model.json");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkAndThePermissionsSurvive() throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("latest.json"), file);
        AtomicFile.write(link, writer -> writer.write("new"));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    private Process startWriting() throws IOException {
        Process child = Jvm.start(AtomicFileTest.class, "-Dfile=" + file);
        assertThat(child.inputReader().readLine()).isEqualTo("half written");
        return child;
    }

    /** The child that stops in the middle of a write. */
    public static void main(String[] unused) {
        AtomicFile.write(Path.of(System.getProperty("file")), writer -> {
            writer.write("new".repeat(100_000));
            System.out.println("half written");
            System.in.read();
        });
    }
}
