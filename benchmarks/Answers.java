import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Goal;
import org.stokrig.io.ModelFile;
import org.stokrig.linalg.Backends;
import org.stokrig.model.KrigingModel;

/** One side of defaults.py: prints the median seconds of one kind of answer from a model file. It runs on any release. */
public final class Answers {
    private static final long WARM_UP_NANOS = 2_000_000_000L;
    private static final int SAMPLES = 9;

    /** Keeps the compiler from dropping the work. */
    static volatile Object last;

    private Answers() {}

    public static void main(String[] arguments) throws Exception {
        DesignSet designs = ModelFile.read(Path.of(arguments[1]), Backends.named(arguments[2]));
        KrigingModel model = designs.models().values().iterator().next();
        Random random = new Random(0);
        double[][] points = Stream.generate(() -> random.doubles(designs.covariates().size()).toArray())
                .limit(10_000)
                .toArray(double[][]::new);
        Goal goal = Goal.minimize(0.01);
        Callable<Object> answer = switch (arguments[0]) {
            case "predict" -> () -> model.predict(points);
            case "select" -> () -> designs.select(points[random.nextInt(points.length)], goal);
            // By name, as the first release lacks it.
            default -> () -> KrigingModel.class.getMethod("intervals", double[][].class, double.class).invoke(model, points, 0.95);
        };
        long calls = 0;
        for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; calls++) {
            last = answer.call();
        }
        long batch = Math.max(1, calls / 20);
        double[] seconds = new double[SAMPLES];
        for (int sample = 0; sample < SAMPLES; sample++) {
            long start = System.nanoTime();
            for (long call = 0; call < batch; call++) {
                last = answer.call();
            }
            seconds[sample] = (System.nanoTime() - start) / 1e9 / batch;
        }
        Arrays.sort(seconds);
        System.out.println(seconds[SAMPLES / 2]);
    }
}
