package org.stokrig.spark.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.spark.SparkKriging;

/** A study's Spark context. Spark itself waits without end for a cluster that offers no executor; this does not. */
final class Connection implements AutoCloseable {
    private static final String SUBMITTED = "submitted";
    private static final String STANDALONE = "spark://";
    private static final String PATIENCE = "spark.stokrig.timeout";
    private static final int CONNECT_MILLISECONDS = 5000;

    private final SparkConf conf;
    private final String master;
    private final Duration patience;
    private final Consumer<String> notes;
    private @Nullable JavaSparkContext context;
    private long lastSeenExecutor;

    Connection(String asked, Consumer<String> notes) {
        this.conf = SparkKriging.configure(new SparkConf());
        this.master = asked.equals(SUBMITTED) ? conf.get("spark.master", "") : asked;
        this.patience = Duration.ofSeconds(conf.getTimeAsSeconds(PATIENCE, "120s"));
        this.notes = notes;
        if (master.isBlank()) {
            throw new BadInputException("--spark needs a master; only spark-submit sets one for 'submitted'");
        }
        conf.setMaster(master)
                .setIfMissing("spark.app.name", "stokrig study")
                .setIfMissing("spark.ui.enabled", "false")
                // Spark limits the sum of a job's results, though ours go to files one by one.
                .setIfMissing("spark.driver.maxResultSize", "0")
                // Kryo cannot write records.
                .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
        if (master.startsWith("local")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1");
        } else {
            conf.setIfMissing("spark.jars", String.join(",", JavaSparkContext.jarOfClass(Connection.class)));
        }
    }

    /** Connects on first use. */
    JavaSparkContext context() throws InterruptedException {
        if (context == null) {
            if (master.startsWith(STANDALONE)) {
                requireListener();
            }
            context = start();
            context.sc().addSparkListener(new SparkListener() {
                @Override
                public void onExecutorRemoved(SparkListenerExecutorRemoved event) {
                    notes.accept("executor " + event.executorId() + " is gone; its unfinished cells will run again");
                }
            });
            lastSeenExecutor = System.nanoTime();
            notes.accept("Spark " + context.version() + " on " + master);
        }
        return context;
    }

    /** Spark would take a minute to find that nothing listens. One master of a list is enough. */
    private void requireListener() {
        IOException last = null;
        for (String address : master.substring(STANDALONE.length()).split(",", -1)) {
            URI uri = URI.create(STANDALONE + address);
            if (uri.getHost() == null || uri.getPort() < 0) {
                throw new BadInputException("--spark " + master + " must have the form spark://HOST:PORT");
            }
            try (Socket socket = new Socket()) {
                socket.connect(new InetSocketAddress(uri.getHost(), uri.getPort()), CONNECT_MILLISECONDS);
                return;
            } catch (IOException e) {
                last = e;
            }
        }
        String reason = last instanceof UnknownHostException ? "unknown host" : reason(Objects.requireNonNull(last));
        throw failure("cannot be reached (" + reason + ")", last);
    }

    private JavaSparkContext start() throws InterruptedException {
        FutureTask<JavaSparkContext> starting = new FutureTask<>(() -> new JavaSparkContext(conf));
        Thread thread = new Thread(starting, "stokrig-spark-start");
        thread.setDaemon(true);
        thread.start();
        try {
            return starting.get(patience.toSeconds(), TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            starting.cancel(true);
            throw failure("did not answer in " + patience.toSeconds() + " s (" + PATIENCE + ")", e);
        } catch (ExecutionException e) {
            throw failure("could not be used (" + reason(Objects.requireNonNull(e.getCause())) + ")", e);
        }
    }

    /** To be called while waiting for results. */
    void requireExecutors() throws InterruptedException {
        if (context().sc().isStopped()) {
            throw failure("ended the application", null);
        }
        // The driver is listed too.
        if (context().isLocal() || context().sc().statusTracker().getExecutorInfos().length > 1) {
            lastSeenExecutor = System.nanoTime();
        } else if (System.nanoTime() - lastSeenExecutor > patience.toNanos()) {
            throw failure("has had no executor to offer for " + patience.toSeconds() + " s (" + PATIENCE + ")", null);
        }
    }

    IllegalArgumentException failure(String what, @Nullable Throwable cause) {
        return new BadInputException(
                "the Spark master " + master + " " + what
                        + "; finished cells are kept, so run the command again, with or without --spark",
                cause);
    }

    /** Spark's messages go on with a stack trace. */
    static String reason(Throwable thrown) {
        return Objects.requireNonNullElse(thrown.getMessage(), thrown.toString())
                .lines()
                .findFirst()
                .orElse("");
    }

    @Override
    public void close() {
        if (context != null) {
            context.close();
        }
    }
}
