package org.stokrig.internal.backends.simd;

import java.util.List;
import java.util.function.Consumer;
import org.stokrig.internal.backends.Progress;
import org.stokrig.internal.backends.SharedProgress;
import org.stokrig.internal.numeric.Parallel;

/** The threads and arithmetic that a factor runs on. A simulated one replays its work for any number of cores. */
interface Machine {
    Machine REAL = new Machine() {
        @Override
        public TileMath math(double[] reciprocals, int order) {
            return new VectorTileMath(reciprocals, order);
        }

        @Override
        public Progress progress(int threads, int strips) {
            return threads == 1 ? Progress.NONE : new SharedProgress(strips);
        }

        @Override
        public void run(int threads, List<Schedule.Task> tasks, Consumer<Schedule.Task> work) {
            Parallel.forEach(threads, tasks.size(), i -> work.accept(tasks.get(i)));
        }
    };

    TileMath math(double[] reciprocals, int order);

    Progress progress(int threads, int strips);

    /** Gives each task in turn to the first thread that is free, and returns when all are done. */
    void run(int threads, List<Schedule.Task> tasks, Consumer<Schedule.Task> work);
}
