package org.stokrig.internal.warning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.stokrig.internal.storage.Json;

class WarningTest {
    @ParameterizedTest
    @EnumSource(WarningCode.class)
    void aWarningComesBackFromItsCodeAndFromItsWordsAlone(WarningCode code) {
        int places = code.template().split("\\{}", -1).length - 1;
        Warning warning = code.with(
                IntStream.range(0, places).mapToObj(i -> "v$" + i + "{}").toArray());
        assertThat(Warning.fromJson(warning.toJson(), "")).isEqualTo(warning);
        assertThat(Warning.fromText(warning.text())).isEqualTo(warning);
    }

    @Test
    void aCodeOfALaterReleaseKeepsItsWords() {
        assertThat(Warning.fromJson(Json.object().put("code", "novel"), "mind the gap")
                        .text())
                .isEqualTo("mind the gap");
    }
}
