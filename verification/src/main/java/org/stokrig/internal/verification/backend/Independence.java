package org.stokrig.internal.verification.backend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Block;
import org.stokrig.linalg.BlockVisitor;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.NotPositiveDefiniteException;
import org.stokrig.linalg.SymmetricMatrix;

/**
 * Factors share nothing: whatever is done to one, every other gives what it gave before. Models are immutable only if
 * that holds, since {@code update} appends to a factor that the old model goes on using.
 */
final class Independence {
    /** With room in the last strip or block of a backend, and without. */
    private static final int[] ORDERS = {1, 7, 24, 59, 60, 130};

    private final double[][] a;
    private final double[][] other;
    private final int order;

    private Independence(int order, UniformRandomProvider random) {
        this.order = order;
        a = Matrices.covariance(order + 2, random);
        other = Matrices.covariance(order + 2, random);
    }

    static List<Check> check(Trial trial) {
        List<Check> checks = new ArrayList<>();
        add(
                checks,
                trial,
                "siblings",
                "two factors appended to one parent, and their own children, keep their values",
                Independence::siblings,
                SharedLastRow::new,
                "they share the parent's spare row");
        add(
                checks,
                trial,
                "parent",
                "an appended factor keeps its values when its parent is factored again or closed",
                Independence::afterParent,
                ViewOfParent::new,
                "it reads its parent's storage");
        add(
                checks,
                trial,
                "child",
                "a factor keeps its values when one appended to it is factored again or closed",
                Independence::afterChild,
                GrownInPlace::new,
                "it has grown in place");
        add(
                checks,
                trial,
                "again",
                "storage that is used again, beside other storage, gives what new storage gives",
                Independence::again,
                StaleInverse::new,
                "the first inverse is kept");
        return checks;
    }

    private static void add(
            List<Check> checks,
            Trial trial,
            String name,
            String claim,
            ToDoubleBiFunction<Independence, Backend> change,
            UnaryOperator<Cholesky> fault,
            String mistake) {
        checks.add(unchanged(trial, trial.backend(), name, claim, change));
        checks.add(unchanged(trial, new Forwarding.Wrapped(trial.backend(), fault), name, claim, change)
                .asControl(mistake));
    }

    private static Check unchanged(
            Trial trial, Backend backend, String name, String claim, ToDoubleBiFunction<Independence, Backend> change) {
        UniformRandomProvider random = trial.random("independence");
        double worst = 0;
        for (int order : ORDERS) {
            try {
                worst = Math.max(worst, change.applyAsDouble(new Independence(order, random), backend));
            } catch (IllegalStateException | NotPositiveDefiniteException spoiltByTheOther) {
                worst = Math.max(worst, 1);
            }
        }
        return Check.near("backend.storage." + name, claim, worst, 0, Matrices.rounding(ORDERS[ORDERS.length - 1] + 2));
    }

    private double siblings(Backend backend) {
        double[] noisier = row(order);
        noisier[order] += 1;
        try (Cholesky parent = Matrices.factor(backend, a, order)) {
            double[] ofParent = Matrices.results(parent, 0);
            try (Cholesky first = parent.append(row(order))) {
                double[] ofFirst = Matrices.results(first, 0);
                try (Cholesky second = parent.append(noisier)) {
                    double[] ofSecond = Matrices.results(second, 0);
                    try (Cholesky grandchild = first.append(row(order + 1));
                            Cholesky fresh = Matrices.factor(backend, a)) {
                        return Math.max(
                                Math.max(change(parent, ofParent), change(first, ofFirst)),
                                Math.max(change(second, ofSecond), change(grandchild, Matrices.results(fresh, 0))));
                    }
                }
            }
        }
    }

    private double afterParent(Backend backend) {
        Cholesky parent = Matrices.factor(backend, a, order);
        try (parent;
                Cholesky child = parent.append(row(order))) {
            return afterReuse(backend, child, parent);
        }
    }

    private double afterChild(Backend backend) {
        try (Cholesky parent = Matrices.factor(backend, a, order);
                Cholesky child = parent.append(row(order))) {
            return afterReuse(backend, parent, child);
        }
    }

    /** The change in one factor when another is factored again, and when its storage may have gone to a new one. */
    private double afterReuse(Backend backend, Cholesky kept, Cholesky reused) {
        double[] before = Matrices.results(kept, 0);
        reused.factor(SymmetricMatrix.of(other));
        double refactored = change(kept, before);
        reused.close();
        try (Cholesky successor = backend.newCholesky(reused.order())) {
            successor.factor(SymmetricMatrix.of(other));
            return Math.max(refactored, change(kept, before));
        }
    }

    private double again(Backend backend) {
        try (Cholesky fresh = Matrices.factor(backend, a)) {
            double[] expected = Matrices.results(fresh, 0);
            try (Cholesky reused = Matrices.factor(backend, other)) {
                Matrices.inverse(reused);
                double worst = change(fresh, expected);
                // Twice, as a backend may begin to keep work space once it sees that a factor is reused.
                for (double[][] matrix : List.of(other, a)) {
                    Matrices.inverse(reused);
                    reused.factor(SymmetricMatrix.of(matrix));
                }
                return Math.max(worst, change(reused, expected));
            }
        }
    }

    private double[] row(int index) {
        return Arrays.copyOf(a[index], index + 1);
    }

    private static double change(Cholesky factor, double[] before) {
        return Matrices.relativeGap(Matrices.results(factor, 0), before);
    }

    private static final class SharedLastRow extends Forwarding {
        private final double[] spareRow = new double[order() + 1];

        SharedLastRow(Cholesky real) {
            super(real);
        }

        @Override
        protected Cholesky copyWithRow(double[] factorRow) {
            System.arraycopy(factorRow, 0, spareRow, 0, spareRow.length);
            return new Forwarding(super.copyWithRow(factorRow)) {
                @Override
                protected double lower(int row, int column) {
                    return row == order() - 1 ? spareRow[column] : super.lower(row, column);
                }
            };
        }
    }

    private static final class ViewOfParent extends Forwarding {
        ViewOfParent(Cholesky real) {
            super(real);
        }

        @Override
        protected Cholesky copyWithRow(double[] factorRow) {
            Cholesky parent = real;
            return new Forwarding(super.copyWithRow(factorRow)) {
                @Override
                protected double lower(int row, int column) {
                    return row < parent.order() ? parent.entry(row, column) : super.lower(row, column);
                }
            };
        }
    }

    private static final class GrownInPlace extends Forwarding {
        private Cholesky storage;

        GrownInPlace(Cholesky real) {
            super(real);
            storage = real;
        }

        @Override
        protected double lower(int row, int column) {
            return storage.entry(row, column);
        }

        @Override
        protected Cholesky copyWithRow(double[] factorRow) {
            storage = super.copyWithRow(factorRow);
            return storage;
        }
    }

    private static final class StaleInverse extends Forwarding {
        private double[] kept = {};

        StaleInverse(Cholesky real) {
            super(real);
        }

        @Override
        protected void invert(BlockVisitor visitor) {
            if (kept.length == 0) {
                kept = Matrices.inverse(real).data;
            }
            visitor.visit(new Block(0, order(), 0, order()), kept, 0);
        }
    }
}
