package org.stokrig.internal.verification.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.linalg.Backends;

class RareLossTest {
    /**
     * In these samples the losses cluster, and a noise shape that followed them would claim a pfs under 1e-12 for the
     * wrong design.
     */
    @ParameterizedTest
    @ValueSource(longs = {563, 612, 1204, 2599})
    void lossesThatClusterByChanceKeepTheirWeight(long seed) {
        assertThat(Contest.RARE_LOSS.hold(new Trial(Backends.named("ejml"), Depth.QUICK, seed), Fault.NONE))
                .isNotEmpty()
                .noneMatch(verdict -> verdict.isFalse() && verdict.pfs() < 0.001);
    }
}
