package org.stokrig.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The eigenvalues that follow those computed one by one. The x-th of them is start·(1 + x/s)^(−exponent), with the
 * shift s that makes them add up to {@code sum}.
 */
record PowerTail(double start, double sum, double exponent) {
    /** The known values, then this tail. */
    Eigenvalues after(double[] head) {
        return Eigenvalues.of(Stream.concat(Eigenvalues.singles(head), groups().stream()));
    }

    private List<Eigenvalues.Group> groups() {
        List<Eigenvalues.Group> groups = new ArrayList<>();
        if (!(start > 0 && sum > 0)) {
            return groups;
        }
        double shift = sum * (exponent - 1) / start;
        double growth = Math.pow(Eigenvalues.BIN_RATIO, 1 / exponent) - 1;
        double floor = Eigenvalues.FLOOR * start;
        double passed = 0;
        double left = sum;
        double value = start;
        while (value > floor) {
            double count = Math.max(1, Math.floor(growth * (shift + passed)));
            double taken = -left * Math.expm1((1 - exponent) * Math.log1p(count / (shift + passed)));
            value = taken / count;
            groups.add(new Eigenvalues.Group(value, count));
            passed += count;
            left -= taken;
        }
        groups.add(new Eigenvalues.Group(floor, left / floor));
        return groups;
    }
}
