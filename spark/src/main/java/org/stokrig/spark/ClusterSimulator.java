package org.stokrig.spark;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.apache.spark.api.java.JavaSparkContext;
import org.stokrig.decision.Simulator;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.sampling.BatchSimulator;

/** Makes a batch of runs on the cluster, and a single one where it is asked for. */
record ClusterSimulator(JavaSparkContext context, SparkKriging.RemoteSimulator simulator)
        implements Simulator, BatchSimulator {
    @Override
    public double run(String design, double[] x, RandomGenerator random) throws Exception {
        return simulator.run(design, x, random);
    }

    @Override
    public double[] runAll(String[] designs, double[][] points, long[] seeds) {
        // The task must not capture this record, whose context cannot be sent.
        SparkKriging.RemoteSimulator remote = simulator;
        return Tasks.responses(context, seeds.length, i -> {
            double response = remote.run(designs[i], points[i], new SplittableRandom(seeds[i]));
            Coordinates.requireOrdinary(
                    "the response of design '" + designs[i] + "' at " + Arrays.toString(points[i]), response);
            return response;
        });
    }
}
