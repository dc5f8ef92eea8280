package org.stokrig.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.kernel.Kernel;

/** A likelihood with known peaks: the highest of some paraboloids in the parameters' logarithms, or 0 everywhere. */
final class Hills implements Likelihood {
    /** {@code top} is τ², the kernel's other parameters, and the scale of the errors. */
    record Hill(double height, double... top) {
        double at(double[] parameters) {
            return height
                    - Arrays.stream(slopes(parameters)).map(s -> s * s / 4).sum();
        }

        double[] slopes(double[] parameters) {
            return IntStream.range(0, top.length)
                    .mapToDouble(i -> 2 * Math.log(top[i] / parameters[i]))
                    .toArray();
        }
    }

    /** The parameters of every call for a value. */
    final List<double[]> visited = new ArrayList<>();

    /** Those of every call for a gradient, which only a climb makes. */
    final List<double[]> climbed = new ArrayList<>();

    private final List<Hill> hills;

    Hills(Hill... hills) {
        this.hills = List.of(hills);
    }

    @Override
    public double value(Kernel kernel, double scale) {
        DoubleStream.Builder parameters = DoubleStream.builder().add(kernel.tau2());
        if (kernel.family().isStationary()) {
            Arrays.stream(kernel.phi()).forEach(parameters);
        } else if (kernel.family().degree() > 0) {
            parameters.add(kernel.offset());
        }
        double[] at = parameters.add(scale).build().toArray();
        visited.add(at);
        return hills.stream().mapToDouble(hill -> hill.at(at)).max().orElse(0);
    }

    @Override
    public double[] gradient() {
        double[] at = visited.get(visited.size() - 1);
        climbed.add(at);
        return hills.stream()
                .max(Comparator.comparingDouble(hill -> hill.at(at)))
                .map(hill -> hill.slopes(at))
                .orElse(new double[at.length]);
    }
}
