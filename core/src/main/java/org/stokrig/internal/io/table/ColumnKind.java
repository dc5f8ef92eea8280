package org.stokrig.internal.io.table;

import java.util.Arrays;
import java.util.regex.Pattern;

/** What a column may be by its name, as simulators and data-frame libraries name their bookkeeping. */
enum ColumnKind {
    SEED("(random|rng|rand|master|base|my|sim|model|run)?seed(set|value)?|rngrun|(random|rng)(state|stream)"),
    /** Numbers the repeats of a point. */
    REPLICATION(numbered("(macro)?(rep|repl|replica|replicate|replication|repetition|repeat"
            + "|trial|iter|iteration|ensemble|wiederholung)")),
    /** Numbers the runs of a whole experiment, or else the repeats of a point. */
    RUN(numbered("run|simrun|simulationrun|sim|simulation|job|lauf")),
    ROW("unnamed:\\d+|\\.\\.\\.\\d+|#|index|idx|id|no\\.?|nr\\.?|" + numbered("row|obs|observation")),
    /** Numbers the agents or entities within a run. */
    AGENT("who|(agent|entity|turtle|unique|customer|patient|person|vehicle)(id|no\\.?|#)|agent|entity"),
    /** The clock of a run, by a name that means little else. */
    STEP("step|xstep\\.|tick|timestep|cycle"),
    /** The clock of a run, by a name that a covariate may have as well. */
    TIME("t|time|ticks|(sim|simulation|model)time|period|day|week|month|year|generation|round"),
    /** Numbers the points, or is a covariate. */
    POINT(numbered(
            "designpt|designpoint|point|pt|dp|case|sample|exp|experiment|combination|param(eter)?set|treatment")),
    /** Numbers the designs or the points. */
    DESIGN(numbered("design|policy|alternative|scenario|variant|strategy|config|configuration")),
    /** The computer's clock, which no one sets as an input. */
    WALL_CLOCK("timestamp|date|datetime|started|finished|(start|end|wall|cpu|run|elapsed)time|elapsed|timer"),
    OTHER("(?!)");

    private final Pattern names;

    ColumnKind(String names) {
        this.names = Pattern.compile(names);
    }

    private static String numbered(String things) {
        return "(" + things + ")(number|num|no\\.?|nr\\.?|id|index|idx|#)?";
    }

    static ColumnKind of(String name) {
        // Without a unit, as in "Time [s]".
        String folded = Names.fold(name.replaceFirst("(?<=\\w) ?[(\\[]\\w{1,8}[)\\]]$", ""));
        return Arrays.stream(values())
                .filter(kind -> kind.names.matcher(folded).matches())
                .findFirst()
                .orElse(OTHER);
    }

    /** Whether such a column numbers runs, or rows within them. */
    boolean isIndex() {
        return this == SEED || this == REPLICATION || this == RUN || this == ROW || this == AGENT;
    }
}
