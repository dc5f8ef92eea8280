package org.stokrig.internal.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.internal.verification.harness.Outcome;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.linalg.Backends;

/** The checks that are quick enough to run on every mutant. Only the mutation profile runs this class. */
class QuickestChecks {
    @ParameterizedTest
    @ValueSource(strings = {"reference", "backend.gradient"})
    void pass(String group) {
        List<Outcome> outcomes =
                Verifier.groupsNamed(List.of(group)).get(0).run(new Trial(Backends.named("ejml"), Depth.QUICK, 0));
        assertThat(outcomes).isNotEmpty().allMatch(outcome -> outcome.check().passed());
    }
}
