package org.stokrig.internal.verification.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.linalg.Backends;

class ConditioningTest {
    private static final Trial TRIAL = new Trial(Backends.named("ejml"), Depth.QUICK, 0);

    @ParameterizedTest
    @ValueSource(doubles = {1e2, 1e8, 1e12})
    void aDesignedMatrixHasItsConditionNumber(double condition) {
        assertThat(NormOps_DDRM.conditionP2(
                        new DMatrixRMaj(Conditioning.designed(30, condition, TRIAL.random("designed")))))
                .isCloseTo(condition, withinPercentage(1));
    }
}
