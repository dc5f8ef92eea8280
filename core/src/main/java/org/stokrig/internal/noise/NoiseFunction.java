package org.stokrig.internal.noise;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.IntStream;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.solver.Sample;
import org.stokrig.model.Observations;

/** The variance of one run, as a function of the covariates. Points are given as {@link Coordinates}. */
public interface NoiseFunction {
    /** The variance at each of the points {@code x}. */
    double[] at(double[][] x, BlockMath math);

    /** The variance at each observed point. */
    default double[] atObserved(Observations runs, BlockMath math) {
        return atObserved(runs, 0, math);
    }

    /** The variance at each observed point from number {@code first} on. */
    default double[] atObserved(Observations runs, int first, BlockMath math) {
        return at(
                Coordinates.select(
                        Sample.coordinates(runs),
                        IntStream.range(first, runs.size()).toArray()),
                math);
    }

    /** This function for a model that has been given more runs, and is not fitted again. */
    default NoiseFunction withRuns(Observations more) {
        return this;
    }

    /** This function times a factor, for the estimators that find a shape first and its level later. */
    default NoiseFunction times(double factor) {
        throw new UnsupportedOperationException("this noise has a level of its own");
    }

    /** The function as it was fitted, so that a later estimator cannot change an old model. */
    ObjectNode toJson();
}
