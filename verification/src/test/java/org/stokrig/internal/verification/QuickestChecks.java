package org.stokrig.internal.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.linalg.Backends;

/** The checks that are quick enough to run on every mutant. Only the mutation profile runs this class. */
class QuickestChecks {
    @ParameterizedTest
    @ValueSource(strings = {"reference", "backend.gradient"})
    void pass(String family) {
        List<Outcome> outcomes =
                Verifier.run(Family.named(List.of(family)).get(0), new Trial(Backends.named("ejml"), Depth.QUICK, 0));
        assertThat(outcomes).isNotEmpty().allMatch(outcome -> outcome.check().passed());
    }
}
