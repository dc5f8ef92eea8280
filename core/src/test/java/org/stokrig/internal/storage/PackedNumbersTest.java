package org.stokrig.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackedNumbersTest {
    private static JsonNode read(String text) {
        return Json.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "model.json");
    }

    @Test
    void onlyLongListsArePackedAndEveryBitComesBack() {
        double[] longest =
                new Random(1).doubles(PackedNumbers.LONGEST_PLAIN_LIST).toArray();
        double[] longer = Arrays.copyOf(longest, longest.length + 1);
        double[] withGap = longer.clone();
        withGap[7] = Double.NaN;
        ObjectNode document = Json.object().set("plain", Json.array(longest));
        assertThat(PackedNumbers.packLongLists(document)).isFalse();
        document.set("gap", Json.array(withGap));
        document.putArray("rows").add(Json.array(longer));
        assertThat(PackedNumbers.packLongLists(document)).isTrue();
        Checksum.seal(document);

        JsonNode opened = read(Json.text(document));
        Checksum.verify(opened);
        assertThat(opened.get("plain").isArray()).isTrue();
        assertThat(Arrays.equals(Fields.rows(opened, "rows")[0], longer)).isTrue();
        assertThat(Arrays.equals(Fields.numbersOrNaN(opened, "gap"), withGap)).isTrue();
        assertThatThrownBy(() -> Fields.numbers(opened, "gap")).hasMessage("field 'gap' must be a number");
    }

    @Test
    void theBytesAreLittleEndianAndTheChecksumCoversThem() {
        ObjectNode document =
                (ObjectNode) read("{\"mean\": {\"base64Doubles\": [\"AAAAAAAA8D8=\", \"AAAAAAAABMA=\"]}}");
        assertThat(Fields.numbers(document, "mean")).containsExactly(1, -2.5);
        Checksum.seal(document);
        assertThatThrownBy(() -> Checksum.verify(read(Json.text(document).replace("8D8=", "9D8="))))
                .hasMessageContaining("altered or damaged");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"\"AAAA\" | 8-byte numbers", "3 | 8-byte numbers", "\"not base64\" | damaged"})
    void damageIsNamed(String element, String message) {
        assertThatThrownBy(() -> Fields.numbers(read("{\"mean\": {\"base64Doubles\": [" + element + "]}}"), "mean"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }
}
