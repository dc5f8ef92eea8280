package org.stokrig.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.stokrig.theory.CovariateLaw;

/** A small model of two designs on two covariates. Design low is the better where load is below 0.5. */
record DecisionFiles(Path folder) {
    static DecisionFiles in(Path folder) throws IOException {
        DecisionFiles files = new DecisionFiles(folder);
        Run.of(
                        "fit",
                        files.runs("runs.csv", 24, 1),
                        "--design",
                        "plan",
                        "--response",
                        "cost",
                        "--kernel",
                        "sqexp",
                        "--out",
                        files.model())
                .succeeds();
        return files;
    }

    Path model() {
        return folder.resolve("model.json");
    }

    Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** Four runs of each design at each point. Design high has three times the noise's standard deviation. */
    Path runs(String name, int points, long seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("plan,load,size,cost\n");
        for (double[] x : CovariateLaw.uniform(0, 1).repeated(2).sample(points, seed)) {
            for (int run = 0; run < 4; run++) {
                String point = "," + x[0] + "," + x[1] + ",";
                text.append("low" + point + (x[0] + x[1] + 0.1 * random.nextGaussian()) + "\n");
                text.append("high" + point + (1 - x[0] + x[1] + 0.3 * random.nextGaussian()) + "\n");
            }
        }
        return write(name, text.toString());
    }
}
