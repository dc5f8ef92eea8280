package org.stokrig.internal.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.io.model.ModelFileTest;
import org.stokrig.internal.storage.Checksum;
import org.stokrig.internal.storage.Json;
import org.stokrig.io.InputException;
import org.stokrig.io.ModelFile;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Interval;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Skewed;

/** Seeded mutations of good files. The only outcomes allowed are a result, or an error of one line. */
@Tag("slow")
class FuzzTest {
    private static final List<String> PIECES = List.of(
            "\"",
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\r",
            "#",
            "\0",
            "-",
            ".",
            "e",
            "9999999999",
            "1e400",
            "NaN",
            "\u00FF",
            "Total",
            "x",
            "y",
            "<",
            "/",
            "[",
            "{",
            "null",
            "sep=",
            "\n\n");

    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private int results;
    private int refusals;

    private interface Reading {
        void run() throws IOException;
    }

    private void attempt(Object input, Reading reading) throws IOException {
        try {
            reading.run();
            results++;
        } catch (InputException e) {
            assertThat(e.getMessage()).as("%s", input).hasLineCount(1).doesNotContain("Exception", "java.");
            refusals++;
        } catch (RuntimeException e) {
            throw new AssertionError(input.toString(), e);
        }
    }

    @AfterEach
    void bothOutcomesOccurred() {
        assertThat(results).isPositive();
        assertThat(refusals).isPositive();
    }

    /** Each character stands for a byte. */
    private String mutate(String bytes) {
        StringBuilder text = new StringBuilder(bytes);
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + 1 + random.nextInt(12));
            switch (random.nextInt(9)) {
                case 0 -> text.setLength(at);
                case 1, 2 -> text.delete(at, end);
                case 3 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
                case 4, 5 -> text.setCharAt(at, (char) random.nextInt(256));
                default -> text.insert(at, PIECES.get(random.nextInt(PIECES.size())));
            }
        }
        return text.toString();
    }

    private static String asBytes(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    @Test
    void text() throws IOException {
        List<String> seeds = LayoutTest.harmless().toList();
        List<RunColumns> columns = List.of(
                Tables.USUAL,
                new RunColumns(List.of("y"), List.of(), "design"),
                new RunColumns(List.of("x", "y"), List.of(), null));
        for (int i = 0; i < 6000; i++) {
            Charset charset = i % 7 == 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
            String text = mutate(asBytes(seeds.get(random.nextInt(seeds.size())).getBytes(charset)));
            byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
            attempt(text, () -> Tables.read(bytes, columns.get(random.nextInt(columns.size())), TableFormat.DETECT));
            attempt(text, () -> {
                TableInput input = TableInput.of(new ByteArrayInputStream(bytes), "points", TableFormat.DETECT);
                try (PointTable points = new PointTable(input, PointColumns.of(List.of("x")))) {
                    assertThat(Arrays.asList(points.next(100))).allMatch(point -> Double.isFinite(point[0]));
                }
            });
        }
    }

    @Test
    void simulatorsLayouts() throws IOException {
        List<String> seeds = SimulatorOutputTest.layouts().toList();
        RunColumns asked = SimulatorOutputTest.ASKED;
        List<RunColumns> columns = List.of(asked, asked.withCovariates(List.of("x")), asked.withDesign("d,file"));
        for (int i = 0; i < 6000; i++) {
            String text = mutate(seeds.get(i % seeds.size()));
            byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
            attempt(text, () -> Tables.read(bytes, columns.get(random.nextInt(columns.size())), TableFormat.DETECT));
        }
    }

    @Test
    void workbooks() throws IOException {
        Path file = folder.resolve("runs.xlsx");
        for (int i = 0; i < 600; i++) {
            Map<String, String> parts = Workbooks.parts("Title\n\ndesign;x;y\na;1;2\nb;2.5;0,5\nTotal;;3");
            parts.put("xl/styles.xml", Workbooks.STYLES);
            String name = List.copyOf(parts.keySet()).get(random.nextInt(parts.size()));
            boolean packed = i % 3 == 0;
            parts.computeIfPresent(name, (unused, xml) -> packed ? xml : mutate(xml));
            String zip = asBytes(Workbooks.zip(parts));
            Files.writeString(file, packed ? mutate(zip) : zip, StandardCharsets.ISO_8859_1);
            attempt(parts, () -> RunTable.read(List.of(TableInput.of(file, TableFormat.DETECT)), Tables.USUAL));
        }
    }

    @Test
    void aModelThatOpensIsUnchanged() throws IOException {
        Path file = folder.resolve("model.json");
        ModelFile.write(ModelFileTest.fit("matern52", "smooth", 4), file);
        String original = asBytes(Files.readAllBytes(file));
        List<Interval> expected = predict(file);
        for (int i = 0; i < 1000; i++) {
            String text = mutate(original);
            Files.writeString(file, text, StandardCharsets.ISO_8859_1);
            attempt(text, () -> assertThat(predict(file)).isEqualTo(expected));
        }
    }

    /** As if another program had written the file, with a checksum that is right. */
    @ParameterizedTest
    @CsvSource({"matern52, smooth", "polynomial:2, polynomial", "sqexp, sample"})
    void modelsWithWrongFields(String kernel, String noise) throws IOException {
        damageAndOpen(ModelFileTest.fit(kernel, noise, 4));
    }

    @ParameterizedTest
    @EnumSource(names = {"STEEP", "YES_OR_NO"})
    void linkedModelsWithWrongFields(Skewed simulation) throws IOException {
        damageAndOpen(ModelFileTest.linked(simulation));
    }

    private void damageAndOpen(DesignSet designs) throws IOException {
        Path file = folder.resolve("model.json");
        ModelFile.write(designs, file);
        JsonNode original = Json.read(file);
        List<JsonNode> values = Json.array(-1, 0, 0.5, 7, 3e9)
                .add("text")
                .addNull()
                .add(Json.array())
                .add(Json.array(1, 2, 3))
                .valueStream()
                .toList();
        for (int i = 0; i < 500; i++) {
            ObjectNode document = original.deepCopy();
            damage(document.get("designs"), values.get(random.nextInt(values.size())));
            Checksum.seal(document);
            Files.writeString(file, Json.text(document));
            attempt(
                    document,
                    () -> assertThat(predict(file))
                            .allMatch(p -> Double.isFinite(p.mean())
                                    && p.mse() >= 0
                                    && p.totalMse() >= p.mse()
                                    && p.lower() <= p.upper()));
        }
    }

    private void damage(JsonNode parent, JsonNode value) {
        int index = random.nextInt(parent.size());
        JsonNode child = parent.valueStream().toList().get(index);
        if (!child.isEmpty() && random.nextInt(6) > 0) {
            damage(child, value);
        } else if (parent instanceof ObjectNode object) {
            object.set(List.copyOf(object.properties()).get(index).getKey(), value);
        } else if (random.nextBoolean()) {
            ((ArrayNode) parent).remove(index);
        } else {
            ((ArrayNode) parent).set(index, value);
        }
    }

    private static List<Interval> predict(Path file) {
        KrigingModel model = ModelFile.read(file, Backends.named("ejml"))
                .models()
                .values()
                .iterator()
                .next();
        assertThat(model.noiseVariance(0.3, 0.6)).isNotNegative();
        return model.intervals(new double[][] {{0.3, 0.6}, {0.9, 0.1}}, 0.95);
    }
}
