package org.stokrig.internal.backends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.Reference;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.numeric.WorkScope;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.SymmetricMatrix;

class BackendPartsTest {
    private static final SymmetricMatrix DECAYING = (block, into, at) -> {
        for (int k = 0; k < block.size(); k++) {
            int gap = Math.abs(block.row() + k % block.rows() - block.column() - k / block.rows());
            into[at + k] = gap == 0 ? 2 : 1 / (1 + 0.1 * gap);
        }
    };

    private record UsersOwn(int threads) implements Backend {
        @Override
        public String name() {
            return "own";
        }

        @Override
        public String description() {
            return "";
        }

        @Override
        public Backend withThreads(int count) {
            return new UsersOwn(count);
        }

        @Override
        public Cholesky newCholesky(int order) {
            return Backends.named("ejml").withThreads(threads).newCholesky(order);
        }
    }

    @ParameterizedTest
    @MethodSource("org.stokrig.linalg.TestBackends#names")
    void everyBackendHasTheVectorLoops(String name) {
        assertThat(BlockMath.of(Backends.named(name)))
                .isSameAs(BlockMath.of(new UsersOwn(1)))
                .isNotSameAs(ScalarBlockMath.INSTANCE);
    }

    @Test
    void oneSmallFitWaitsForNoVectorCode() {
        assertThat(BlockMath.of(Backends.forSize(399))).isSameAs(ScalarBlockMath.INSTANCE);
        Backend openblas = Backends.named("openblas");
        assertThat(BlockMath.of(BuiltInBackend.forOneFit(openblas, 399).withThreads(1)))
                .isSameAs(ScalarBlockMath.INSTANCE);
        assertThat(BuiltInBackend.forOneFit(openblas, 400)).isSameAs(openblas);
    }

    @Test
    void aUsersBackendTakesAnExecutorAndKeepsItsThreads() {
        AtomicInteger helpers = new AtomicInteger();
        Backend backend =
                new UsersOwn(1).withExecutor(task -> helpers.incrementAndGet()).withThreads(3);
        try (Cholesky factor = backend.newCholesky(300)) {
            factor.factor(DECAYING);
        }
        assertThat(helpers).hasValue(2);
        assertThat(Engine.of(new UsersOwn(5)).threads()).isEqualTo(5);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theNativeBackendsNameTheirKernelsAndRealThreads() {
        Engine jblas = Engine.of(Backends.named("jblas").withThreads(4));
        assertThat(jblas.threads()).isEqualTo(1);
        assertThat(jblas.kernel().isPresent())
                .isEqualTo(System.getProperty("os.arch").equals("amd64"));
        Backend openblas = Backends.named("openblas").withThreads(4);
        assertThat(Engine.of(openblas).threads()).isEqualTo(4);
        assertThat(openblas.description()).endsWith(Engine.of(openblas).kernel().orElseThrow());
    }

    @Test
    void anOldKernelGetsAdviceOnlyWhereANewerOneCanRun() {
        assertThat(NativeLibraries.adviceOn("Barcelona", List.of("avx2", "fma")).orElseThrow())
                .contains("OPENBLAS_CORETYPE=Haswell");
        assertThat(NativeLibraries.adviceOn("Barcelona", List.of("sse4a"))).isEmpty();
        assertThat(NativeLibraries.adviceOn("Zen", List.of("avx2", "fma"))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ejml", "openblas"})
    void tilesGiveTheSameBitsOnAnyNumberOfThreads(String name) {
        assertThat(lastRow(Backends.named(name).withThreads(5)))
                .isEqualTo(lastRow(Backends.named(name).withThreads(1)));
    }

    private static double[] lastRow(Backend backend) {
        try (Cholesky factor = backend.newCholesky(530)) {
            factor.factor(DECAYING);
            return IntStream.range(0, 530)
                    .mapToDouble(j -> factor.entry(529, j))
                    .toArray();
        }
    }

    @ParameterizedTest
    @MethodSource("org.stokrig.linalg.TestBackends#names")
    void anInterruptEndsAFactorisationHalfWay(String name) {
        Thread caller = Thread.currentThread();
        AtomicInteger entries = new AtomicInteger();
        int order = 1500;
        try (Cholesky factor = Backends.named(name).withThreads(3).newCholesky(order)) {
            assertThatThrownBy(() -> WorkScope.cancellable(() -> {
                        factor.factor((block, into, at) -> {
                            DECAYING.read(block, into, at);
                            if (entries.addAndGet(block.size()) > order * order / 20) {
                                caller.interrupt();
                            }
                        });
                        return factor;
                    }))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(entries).hasValueLessThan(order * order / 3);
    }

    @Test
    void memoryThatIsClosedWhileInUseIsFreedAfterwards() {
        AtomicInteger freed = new AtomicInteger();
        Object owner = new Object();
        OffHeap memory = OffHeap.track(owner, 8, freed::incrementAndGet);
        memory.enter();
        memory.close();
        memory.close();
        assertThat(freed).hasValue(0);
        memory.leave();
        assertThat(freed).hasValue(1);
        assertThatThrownBy(memory::enter).isInstanceOf(IllegalStateException.class);
        Reference.reachabilityFence(owner);
    }
}
