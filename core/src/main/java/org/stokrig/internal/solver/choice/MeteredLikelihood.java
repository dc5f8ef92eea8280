package org.stokrig.internal.solver.choice;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.ejml.data.DMatrixRMaj;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.kernel.Kernel;

/** Tells a meter of each pass that a likelihood makes over its points. A gradient takes about two. */
record MeteredLikelihood(Likelihood likelihood, double workOfAPass, DoubleConsumer meter) implements Likelihood {
    @Override
    public double value(Kernel kernel, double scale) {
        double value = likelihood.value(kernel, scale);
        meter.accept(workOfAPass);
        return value;
    }

    @Override
    public double[] gradient() {
        double[] gradient = likelihood.gradient();
        meter.accept(2 * workOfAPass);
        return gradient;
    }

    @Override
    public Optional<DMatrixRMaj> information() {
        return likelihood.information();
    }

    @Override
    public void close() {
        likelihood.close();
    }
}
