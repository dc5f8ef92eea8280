package org.stokrig.internal.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.stokrig.internal.results.CheckSubject;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.CheckGroup;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.internal.verification.harness.Outcome;
import org.stokrig.internal.verification.harness.Tolerance;

class VerifierTest {
    @Test
    void aFailureSaysWhatFailedWhereByHowMuchAndHowToRerunIt() {
        Outcome outcome = new Outcome(
                "simd",
                Check.near(
                        "theorem3.rate.exp.d1", "the slope is -0.5", -0.75, -0.5, new Tolerance(0.125, "half a gap")));
        assertThat(Verifier.describe(outcome, Depth.FULL, 7))
                .contains(
                        "theorem3.rate.exp.d1 on simd: the slope is -0.5",
                        "-0.750000",
                        "-0.500000",
                        "0.125 (half a gap)")
                .endsWith("stokrig verify --full --only theorem3 --backends simd --seed 7");
    }

    @Test
    void aReportKnowsEveryGroup() {
        assertThat(Verifier.GROUPS).extracting(CheckGroup::id).isEqualTo(CheckSubject.groups());
    }

    @Test
    void groupsAreFoundByAnyPartOfAnId() {
        assertThat(Verifier.groupsNamed(List.of("theorem3.rate.exp.d1", "backend.failure", "reference")))
                .extracting(CheckGroup::id)
                .containsExactly("backend.failure", "reference", "theorem3");
        assertThat(Verifier.groupsNamed(List.of("backend"))).hasSize(9);
        assertThat(Verifier.groupsNamed(List.of("theorem4.large", "theorem3.large.rate")))
                .extracting(CheckGroup::id)
                .containsExactly("theorem3.large", "theorem4.large");
    }
}
