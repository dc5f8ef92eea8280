package org.stokrig.internal.backends;

import org.stokrig.internal.numeric.Parallel;

/** {@link RankUpdate} in plain loops. EJML's product of this shape waits for each term of a sum in turn. */
final class ScalarRankUpdate implements RankUpdate {
    static final RankUpdate INSTANCE = new ScalarRankUpdate();

    private ScalarRankUpdate() {}

    @Override
    public void addGram(double[] panel, int order, int depth, double[] gram, int threads) {
        int pairs = (order + 1) / 2;
        Parallel.forEach(threads, pairs, task -> {
            // The longest rows first, so that the threads finish together.
            int row = 2 * (pairs - 1 - task);
            for (int column = 0; column <= row; column += 2) {
                addSquare(panel, order, depth, gram, row, column);
            }
        });
    }

    /** Four sums at once. Past the last row, the last is read again and its sums are dropped. */
    private static void addSquare(double[] panel, int order, int depth, double[] gram, int row, int column) {
        int a0 = row * depth;
        int a1 = Math.min(row + 1, order - 1) * depth;
        int b0 = column * depth;
        int b1 = Math.min(column + 1, order - 1) * depth;
        double s00 = 0;
        double s01 = 0;
        double s10 = 0;
        double s11 = 0;
        for (int k = 0; k < depth; k++) {
            s00 += panel[a0 + k] * panel[b0 + k];
            s01 += panel[a0 + k] * panel[b1 + k];
            s10 += panel[a1 + k] * panel[b0 + k];
            s11 += panel[a1 + k] * panel[b1 + k];
        }
        gram[row * order + column] += s00;
        if (column < row) {
            gram[row * order + column + 1] += s01;
        }
        if (row + 1 < order) {
            gram[(row + 1) * order + column] += s10;
            gram[(row + 1) * order + column + 1] += s11;
        }
    }
}
