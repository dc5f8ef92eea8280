package org.stokrig.internal.io.table;

import java.util.Arrays;
import java.util.regex.Pattern;

/** What a column is by its name, as simulators and data-frame libraries name their bookkeeping. */
enum ColumnKind {
    SEED("(random|rng|rand|master|base)?seed(set|value)?"),
    /** Numbers the repeats of a point. */
    REPLICATION("(macro)?(rep|repl|replica|replicate|replication|repetition|repeat|trial|iter|iteration)" + Suffix.ANY),
    /** Numbers the runs of a whole experiment, or else the repeats of a point. */
    RUN("(run|simrun|simulationrun|sim|simulation|job|episode)" + Suffix.ANY),
    ROW("unnamed:\\d+|\\.\\.\\.\\d+|#|index|idx|id|no\\.?|nr\\.?|(row|obs|observation)" + Suffix.ANY),
    OTHER("(?!)");

    private final Pattern names;

    private static final class Suffix {
        static final String ANY = "(number|num|no\\.?|nr\\.?|id|index|idx|#)?";
    }

    ColumnKind(String names) {
        this.names = Pattern.compile(names);
    }

    static ColumnKind of(String name) {
        String folded = Names.fold(name);
        return Arrays.stream(values())
                .filter(kind -> kind.names.matcher(folded).matches())
                .findFirst()
                .orElse(OTHER);
    }
}
