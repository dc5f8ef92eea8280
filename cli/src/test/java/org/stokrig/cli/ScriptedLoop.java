package org.stokrig.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** {@code stokrig run} on a bash script that notes each line that it gets. */
record ScriptedLoop(Path folder) {
    /** Designs a and b cross at x = 5, under a noise that the seed decides. */
    static final String ANSWER =
            "RANDOM=$seed; : $RANDOM; [ $design = a ] && y=$((${x%.*} * 10)) || y=50; echo $((y + RANDOM % 30))";

    static final int FIRST_RUNS = 24;

    /**
     * Writes the simulator, whose body sees {@code $design}, {@code $x}, {@code $seed} and its count of runs
     * {@code $n}.
     */
    ScriptedLoop simulating(String body) throws IOException {
        Files.writeString(
                folder.resolve("my simulator.sh"),
                "cd \"${0%/*}\"; while read -r design x seed; do n=$((n + 1)); echo \"$design $x $seed\" >> calls\n"
                        + body + "\ndone\n");
        return this;
    }

    /** An option replaces the usual one of its name. */
    List<String> arguments(String... options) {
        Map<String, String> all = new LinkedHashMap<>();
        Stream.concat(
                        Stream.of(
                                "run",
                                "--simulator=bash '" + folder.resolve("my simulator.sh") + "'",
                                "--designs=a,b",
                                "--law=x=uniform:0:10",
                                "--m=6",
                                "--n=2",
                                "--delta=1",
                                "--budget=" + FIRST_RUNS,
                                "--backend=ejml",
                                "--out=" + out()),
                        Stream.of(options))
                .forEach(option -> all.put(option.replaceFirst("=.*", ""), option));
        return List.copyOf(all.values());
    }

    Run run(String... options) {
        return Run.of(arguments(options).toArray());
    }

    Path out() {
        return folder.resolve("out");
    }

    List<String> calls() throws IOException {
        return lines("calls");
    }

    /** The rows of the runs file. */
    List<String> runs() throws IOException {
        return lines("out/runs.csv").stream().skip(1).toList();
    }

    List<String> lines(String file) throws IOException {
        return Files.exists(folder.resolve(file)) ? Files.readAllLines(folder.resolve(file)) : List.of();
    }
}
