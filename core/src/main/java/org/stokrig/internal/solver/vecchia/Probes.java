package org.stokrig.internal.solver.vecchia;

import org.stokrig.internal.numeric.Parallel;

/** What more neighbours are worth, judged by leaving out a few points that are spread evenly over the tree. */
final class Probes {
    private static final int COUNT = 32;
    private static final int PER_TASK = 8;

    private final LocalKriging.Field field;
    private final int threads;

    Probes(LocalKriging.Field field, int threads) {
        this.field = field;
        this.threads = threads;
    }

    /** The mean share of the MSE from so many neighbours that twice as many would remove. */
    double gainFromDoubling(int neighbours) {
        if (neighbours >= field.sample().size() - 1) {
            return 0;
        }
        return mean(2 * neighbours, (index, mses) -> {
            // An MSE that is as small as its rounding error cannot gain.
            double rounding = mses.length
                    * 0x1p-46
                    * field.covariance().variance(field.sample().x(), index);
            double gain = mses[neighbours - 1] - mses[mses.length - 1];
            return gain > 0 ? gain / (mses[neighbours - 1] + rounding) : 0;
        });
    }

    /** The mean weight that a point's own value has in its prediction from so many neighbours. */
    double leverage(int neighbours) {
        return field.sample().size() == 1
                ? 1
                : mean(neighbours, (index, mses) -> {
                    double mse = mses[mses.length - 1];
                    double error = field.sample().errors()[index];
                    return error > 0 ? mse / (mse + error) : 1;
                });
    }

    private interface Measure {
        double of(int index, double[] mses);
    }

    private double mean(int neighbours, Measure measure) {
        int size = field.sample().size();
        return Parallel.map(threads, COUNT / PER_TASK, task -> {
                            double sum = 0;
                            try (LocalKriging local = new LocalKriging(field, Math.min(neighbours, size - 1))) {
                                for (int probe = task * PER_TASK; probe < (task + 1) * PER_TASK; probe++) {
                                    int index = field.tree().indices[(int) ((2L * probe + 1) * size / (2 * COUNT))];
                                    sum += measure.of(index, local.leftOutMses(index));
                                }
                            }
                            return sum;
                        })
                        .stream()
                        .mapToDouble(sum -> sum)
                        .sum()
                / COUNT;
    }
}
