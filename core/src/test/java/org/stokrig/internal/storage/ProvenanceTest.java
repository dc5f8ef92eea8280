package org.stokrig.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;
import org.stokrig.internal.failure.BadInputException;

class ProvenanceTest {
    private static final Provenance SOME = new Provenance("1.2.3", "abc", "Some VM 21", "ejml");

    @Test
    void itComesBackFromJson() {
        assertThat(Provenance.fromJson(SOME.toJson())).isEqualTo(SOME);
    }

    @Test
    void aMissingFieldIsRefused() {
        ObjectNode json = SOME.toJson();
        json.remove("commit");
        assertThatThrownBy(() -> Provenance.fromJson(json))
                .isInstanceOf(BadInputException.class)
                .hasMessage("field 'commit' is missing");
    }

    @Test
    void theCurrentOneNamesThisJvmAndTheBackend() {
        Provenance current = Provenance.current("simd");
        assertThat(current.jvm()).endsWith(System.getProperty("java.version"));
        assertThat(current.backend()).isEqualTo("simd");
        assertThat(current.commit()).matches("[0-9a-f]{40,}(-dirty)?|unknown");
    }
}
