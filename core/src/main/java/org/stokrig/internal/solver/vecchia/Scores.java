package org.stokrig.internal.solver.vecchia;

import static org.stokrig.internal.backends.LaneMath.BATCH;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.stokrig.internal.backends.LaneMath;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Regression;
import org.stokrig.internal.solver.Sample;

/**
 * The gradient and the Fisher information of Vecchia's likelihood, from one pass (Guinness, 2021). The parameters are
 * those of {@link Likelihood#gradient}.
 *
 * <p>In a set, let v = L⁻¹(∂A/∂θ)b and w = L⁻¹c for a column of values c, and let n be the last entry. The point's
 * standardised error wₙ then has the derivative −vᵀw + vₙwₙ/2, the logarithm of its variance has vₙ, and the
 * information is vᵀv′ − vₙv′ₙ/2. Scaling τ² and the errors together has v = eₙ, which gives τ² for nothing.
 */
final class Scores {
    private final int parameters;
    private final int columns;
    private final int points;

    /** For each parameter but τ²: its products with each column's probe, its Σvₙ, and its row of the information. */
    private final double[] sums;

    private final int width;
    private final double scaleSlope;

    /** With {@code terms} above 0, also finds what {@link #trendSlopes} needs for so many terms of the trend. */
    Scores(Conditionals conditionals, Regression regression, int terms) {
        Sample placed = conditionals.placed();
        parameters = conditionals.covariance().shapeCount() + 1;
        columns = 1 + terms;
        points = placed.size();
        width = columns + 1 + parameters;
        scaleSlope = regression.scaleSlope();
        double[][] values = new double[columns][points];
        Arrays.setAll(values[0], i -> placed.values()[i] - regression.trendAt(placed.x(), i));
        for (int column = 1; column < columns; column++) {
            int term = column - 1;
            Arrays.setAll(values[column], i -> regression.regressor(term, placed.x(), i));
        }
        sums = conditionals.sum(columns + parameters, parameters * width, (batch, first, part) -> {
            batch.factor(first, values);
            batch.solveSlopes(batch.order + columns);
            makeProbes(batch);
            add(batch, conditionals.lanes(), part);
        });
    }

    /**
     * Replaces each w by the vector whose product with v is wanted: for the residuals the derivative of the
     * log-likelihood, and for a regressor f that of fᵀWᵀWr.
     */
    private void makeProbes(SetBatch batch) {
        double[] table = batch.table;
        int residuals = batch.order * batch.stride;
        for (int column = columns - 1; column >= 0; column--) {
            int row = residuals + column * batch.stride;
            for (int lane = 0; lane < BATCH; lane++) {
                double error = table[residuals + batch.own + lane];
                double last = table[row + batch.own + lane];
                for (int k = lane; k < batch.own; k += BATCH) {
                    table[row + k] = column == 0
                            ? error * table[row + k]
                            : -error * table[row + k] - last * table[residuals + k];
                }
                table[row + batch.own + lane] = column == 0 ? (error * error - 1) / 2 : -error * last;
            }
        }
    }

    private void add(SetBatch batch, LaneMath lanes, double[] part) {
        int slopes = batch.order + columns;
        for (int p = 0; p < parameters; p++) {
            for (int column = 0; column < columns; column++) {
                part[p * width + column] += lanes.dot(batch.table, batch.order, slopes + p, batch.order + column);
            }
            for (int k = (slopes + p) * batch.stride + batch.own, end = k + BATCH; k < end; k++) {
                part[p * width + columns] += batch.table[k];
                batch.table[k] *= Math.sqrt(0.5);
            }
            for (int q = 0; q <= p; q++) {
                part[p * width + columns + 1 + q] += lanes.dot(batch.table, batch.order, slopes + p, slopes + q);
            }
        }
    }

    double[] gradient() {
        double[] gradient = new double[parameters + 1];
        for (int p = 0; p < parameters; p++) {
            gradient[p + 1] = sums[p * width];
        }
        gradient[0] = scaleSlope - gradient[parameters];
        return gradient;
    }

    DMatrixRMaj information() {
        DMatrixRMaj information = new DMatrixRMaj(parameters + 1, parameters + 1);
        int noise = parameters - 1;
        for (int p = 0; p < parameters; p++) {
            for (int q = 0; q < parameters; q++) {
                information.set(p + 1, q + 1, between(p, q));
            }
            information.set(0, p + 1, withScale(p) - between(noise, p));
            information.set(p + 1, 0, information.get(0, p + 1));
        }
        information.set(0, 0, Math.max(0, points / 2.0 - 2 * withScale(noise) + between(noise, noise)));
        return information;
    }

    private double between(int p, int q) {
        return sums[Math.max(p, q) * width + columns + 1 + Math.min(p, q)];
    }

    private double withScale(int p) {
        return sums[p * width + columns] / 2;
    }

    /** FᵀA⁻¹F times the derivative of β in a parameter other than τ², numbered from 0. */
    double[] trendSlopes(int parameter) {
        return Arrays.copyOfRange(sums, parameter * width + 1, parameter * width + columns);
    }
}
