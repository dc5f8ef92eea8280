package org.stokrig.internal.storage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/**
 * The software that made a file. It is there for people to read, and decides nothing.
 *
 * @param version stokrig's version
 * @param commit the git commit of the build, followed by {@code -dirty} if tracked files had been changed since;
 *     {@link #UNKNOWN} for a build outside a git checkout
 * @param backend the backend's name; where several took part, their names with commas between
 */
public record Provenance(String version, String commit, String jvm, String backend) {
    public static final String UNKNOWN = "unknown";

    /** This build on this JVM, with the named backend. */
    public static Provenance current(String backend) {
        return new Provenance(Build.VERSION, Build.COMMIT, currentJvm(), backend);
    }

    public static String currentJvm() {
        return System.getProperty("java.vm.name") + " " + System.getProperty("java.version");
    }

    public static Provenance fromJson(JsonNode json) {
        return new Provenance(
                Fields.text(json, "stokrig"),
                Fields.text(json, "commit"),
                Fields.text(json, "jvm"),
                Fields.text(json, "backend"));
    }

    public ObjectNode toJson() {
        return Json.object()
                .put("stokrig", version)
                .put("commit", commit)
                .put("jvm", jvm)
                .put("backend", backend);
    }

    /** What core's pom.xml wrote at build time. A class of its own, so that opening a file does not load it. */
    private static final class Build {
        private static final Properties FACTS = load();
        static final String VERSION = fact("version");
        static final String COMMIT = fact("commit");

        private static String fact(String name) {
            String value = FACTS.getProperty(name, "");
            return value.isBlank() ? UNKNOWN : value;
        }

        private static Properties load() {
            Properties facts = new Properties();
            try (InputStream stream = Provenance.class.getResourceAsStream("build.properties")) {
                if (stream != null) {
                    facts.load(stream);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return facts;
        }
    }
}
