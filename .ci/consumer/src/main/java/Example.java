import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.stokrig.decision.DesignSet;
import org.stokrig.io.ModelFile;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;
import org.stokrig.model.Prediction;

/** Fits noisy runs of sin(x), saves and loads the model, and checks a prediction. */
public final class Example {
    public static void main(String[] arguments) {
        Random random = new Random(1);
        Observations.Builder runs = Observations.builder("x");
        // Enough points that a native backend would be chosen, if there were one.
        for (int i = 0; i < 600; i++) {
            double x = i / 100.0;
            runs.add(x, Math.sin(x) + 0.1 * random.nextGaussian(), Math.sin(x) + 0.1 * random.nextGaussian());
        }
        KrigingModel model = Kriging.with(KernelFamily.MATERN_52).fit(runs.build());

        ModelFile.write(DesignSet.of(Map.of("sine", model)), Path.of("model.json"));
        Prediction p = ModelFile.read(Path.of("model.json")).models().get("sine").predict(2.5);
        if (!(Math.abs(p.mean() - Math.sin(2.5)) < 4 * Math.sqrt(p.mse()) && p.mse() < 1e-3)) {
            throw new AssertionError("sin(2.5) was predicted as " + p);
        }
        System.out.println("fitted on " + model.backend().name());
    }
}
