package org.stokrig.spark.internal;

import java.util.function.Consumer;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.verification.studies.CellRunner;

/** What {@code stokrig study --spark} finds. It names no class of Spark's, so that it can say when they are missing. */
public final class SparkCluster implements CellRunner.Cluster {
    @Override
    public CellRunner runner(String master, String backend, Consumer<String> notes) {
        try {
            Class.forName("org.apache.spark.SparkConf");
        } catch (ClassNotFoundException e) {
            throw new BadInputException("Spark is not on the class path; start this jar with spark-submit", e);
        }
        return new SparkRunner(new Connection(master, notes), backend);
    }
}
