package org.stokrig.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;

/**
 * Runs numbered tasks on the cluster. Spark ends a job whose results pass a limit, so many results take several jobs.
 */
final class Tasks {
    /** Many more tasks than cores, since runs differ in length and executors may not all have come yet. */
    private static final int TASKS_PER_CORE = 8;

    private static final int LEAST_TASKS = 128;

    /** Each result comes with its task's metrics. */
    private static final long BYTES_OF_METRICS = 8192;

    private Tasks() {}

    /**
     * The results of tasks 0 to {@code count - 1}, in order. Only its number travels with a task, since Spark also
     * limits a task's data; what {@code task} captures is broadcast.
     *
     * @param bytes an upper bound on the size of each result
     */
    static <T> List<T> map(JavaSparkContext context, int count, IntToLongFunction bytes, Function<Integer, T> task) {
        long limit = context.getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
        List<T> results = new ArrayList<>();
        while (results.size() < count) {
            int first = results.size();
            int end = endOfJob(first, count, bytes, limit > 0 ? limit : Long.MAX_VALUE);
            results.addAll(
                    context.parallelize(IntStream.range(first, end).boxed().toList(), end - first)
                            .map(task)
                            .collect());
        }
        return results;
    }

    /** A job has at least one task. If that alone is too large, Spark's own message names the setting. */
    private static int endOfJob(int first, int count, IntToLongFunction bytes, long limit) {
        long total = 0;
        for (int end = first; end < count; end++) {
            total += bytes.applyAsLong(end) + BYTES_OF_METRICS;
            if (total > limit && end > first) {
                return end;
            }
        }
        return count;
    }

    /** A run of a simulator, by its number. */
    interface Run extends Serializable {
        double make(int index) throws Exception;
    }

    /** The responses of runs 0 to {@code runs - 1}. */
    static double[] responses(JavaSparkContext context, int runs, Run run) {
        int tasks = Math.min(runs, Math.max(LEAST_TASKS, TASKS_PER_CORE * context.defaultParallelism()));
        return map(context, tasks, task -> Double.BYTES * (runs / tasks + 1L), task -> {
                    int first = (int) ((long) task * runs / tasks);
                    double[] responses = new double[(int) ((task + 1L) * runs / tasks) - first];
                    for (int i = 0; i < responses.length; i++) {
                        responses[i] = run.make(first + i);
                    }
                    return responses;
                })
                .stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
