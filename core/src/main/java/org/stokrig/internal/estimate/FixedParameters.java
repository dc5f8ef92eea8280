package org.stokrig.internal.estimate;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

/**
 * The kernel's parameters that are not to be estimated.
 *
 * @param phi empty if φ is free
 */
public record FixedParameters(
        @Nullable Double tau2, List<Double> phi, @Nullable Double offset) {
    public static final FixedParameters NONE = new FixedParameters(null, List.of(), null);

    public FixedParameters {
        phi = List.copyOf(phi);
        // The kernels know which values are valid.
        double[] values = phi.isEmpty()
                ? new double[] {1}
                : phi.stream().mapToDouble(value -> value).toArray();
        Kernel.stationary(KernelFamily.EXPONENTIAL, Form.RADIAL, tau2 == null ? 1 : tau2, values);
        Kernel.polynomial(1, 1, offset == null ? 0 : offset);
    }

    /** Comparing with {@link #NONE} would cost a new JVM some 10 ms, to generate the record's equals. */
    public boolean isNone() {
        return tau2 == null && phi.isEmpty() && offset == null;
    }

    public FixedParameters withTau2(double value) {
        return new FixedParameters(value, phi, offset);
    }

    public FixedParameters withPhi(double... values) {
        if (values.length == 0) {
            throw new BadInputException("phi needs at least one value");
        }
        return new FixedParameters(tau2, Arrays.stream(values).boxed().toList(), offset);
    }

    public FixedParameters withOffset(double value) {
        return new FixedParameters(tau2, phi, value);
    }
}
