package org.stokrig.internal.io.table;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;

/**
 * The columns of a table of runs, and what else it takes to read more runs in the same way.
 *
 * @param responses one column, or one for each run
 * @param covariates if empty, every column that has no other use
 * @param design a column, or several with commas between them; {@value #FILE} may stand for the file's name
 * @param summary makes each row a summary of several runs
 * @param replication the column that numbers a point's repeats; {@value #NONE} makes each row a run; null to detect it
 * @param missing the responses that mark a failed run, besides the usual spellings of "no value"
 * @param logScaled the covariates to model on a log scale, which a model file keeps with each design
 * @param integers the covariates that take only whole numbers
 */
public record RunColumns(
        List<String> responses,
        List<String> covariates,
        @Nullable String design,
        @Nullable Summary summary,
        @Nullable String replication,
        List<String> missing,
        List<String> logScaled,
        List<String> integers,
        History history) {
    static final String FILE = "file";
    static final String NONE = "none";

    /**
     * The columns of rows that sum up several runs.
     *
     * @param count a column, or the number of runs in every row
     */
    public record Summary(Spread spread, String column, String count) {}

    /**
     * What earlier tables held.
     *
     * @param constants the inputs that are no covariates because they never varied, with their values
     * @param digests a hash of the runs of each, by which it is known again
     */
    public record History(Map<String, Double> constants, List<String> digests) {
        public static final History EMPTY = new History(Map.of(), List.of());

        /** Whether this and {@code other} have both come to know one table since they were {@code common}. */
        public boolean sharesTableWith(History other, History common) {
            return digests.stream()
                    .anyMatch(digest -> other.digests.contains(digest) && !common.digests.contains(digest));
        }
    }

    public RunColumns {
        responses = List.copyOf(responses);
        covariates = List.copyOf(covariates);
        missing = List.copyOf(missing);
        integers = List.copyOf(integers);
        if (responses.isEmpty()) {
            throw new BadInputException("name the response's column with --response");
        }
        if (summary != null && responses.size() != 1) {
            throw new BadInputException(
                    "with --" + summary.spread().word() + " and --count, --response is the one column of means");
        }
    }

    /** Columns with no summaries, whose runs are told apart by what the table shows. */
    public RunColumns(List<String> responses, List<String> covariates, @Nullable String design) {
        this(responses, covariates, design, null, null, List.of(), List.of(), List.of(), History.EMPTY);
    }

    /** The columns for a model that was not read from a table. */
    public static RunColumns defaults(DesignSet designs) {
        boolean unnamed = designs.models().keySet().equals(Set.of(RunTable.ONLY_DESIGN));
        return new RunColumns(List.of("y"), designs.covariates(), unnamed ? null : "design");
    }

    /** All the columns that are named. Those that may stand for something else need not be there. */
    RequiredColumns required() {
        List<String> names = new ArrayList<>(responses);
        names.addAll(covariates);
        Set<String> optional = new HashSet<>();
        if (design != null) {
            List<String> parts = Arrays.asList(design.split(",", -1));
            names.addAll(parts);
            optional.addAll(parts.size() > 1 || design.equalsIgnoreCase(FILE) ? parts : List.of());
        }
        if (summary != null) {
            names.addAll(List.of(summary.column(), summary.count()));
            optional.addAll(NumberText.isNumber(summary.count()) ? List.of(summary.count()) : List.of());
        }
        if (replication != null) {
            names.add(replication);
            optional.add(replication);
        }
        optional.removeAll(responses);
        return new RequiredColumns(names, optional, RequiredColumns.Kind.RUNS);
    }

    public RunColumns withCovariates(List<String> names) {
        return new RunColumns(responses, names, design, summary, replication, missing, logScaled, integers, history);
    }

    RunColumns withLogScaled(List<String> names) {
        return new RunColumns(responses, covariates, design, summary, replication, missing, names, integers, history);
    }

    public RunColumns withIntegers(List<String> names) {
        return new RunColumns(responses, covariates, design, summary, replication, missing, logScaled, names, history);
    }

    public RunColumns withDesign(String columns) {
        return new RunColumns(
                responses, covariates, columns, summary, replication, missing, logScaled, integers, history);
    }

    public RunColumns withMissing(List<String> codes) {
        return new RunColumns(responses, covariates, design, summary, replication, codes, logScaled, integers, history);
    }

    /** The same columns, which now also know the tables that {@code other} knows. */
    public RunColumns withHistoryOf(RunColumns other) {
        List<String> digests = Stream.concat(history.digests().stream(), other.history.digests().stream())
                .distinct()
                .toList();
        return withHistory(new History(
                history.constants(), digests.subList(Math.max(0, digests.size() - Limits.DIGESTS), digests.size())));
    }

    public RunColumns withHistory(History earlier) {
        return new RunColumns(
                responses, covariates, design, summary, replication, missing, logScaled, integers, earlier);
    }

    /** A deviation or a standard error leaves "variance" null beside a count, which an older stokrig refuses. */
    public ObjectNode toJson() {
        ObjectNode json = Json.object();
        json.set("responses", Json.array(responses));
        json.set("covariates", Json.array(covariates));
        json.put("design", design).putNull("variance").putNull("count");
        if (summary != null) {
            json.put(summary.spread().word(), summary.column()).put("count", summary.count());
        }
        if (replication != null) {
            json.put("replication", replication);
        }
        if (!missing.isEmpty()) {
            json.set("missing", Json.array(missing));
        }
        if (!integers.isEmpty()) {
            json.set("integers", Json.array(integers));
        }
        if (!history.constants().isEmpty()) {
            new TreeMap<>(history.constants()).forEach(json.putObject("constants")::put);
        }
        if (!history.digests().isEmpty()) {
            json.set("digests", Json.array(history.digests()));
        }
        return json;
    }

    public static RunColumns fromJson(JsonNode json) {
        Summary summary = Stream.of(Spread.values())
                .filter(spread -> json.hasNonNull(spread.word()))
                .map(spread -> new Summary(spread, Fields.text(json, spread.word()), Fields.text(json, "count")))
                .findFirst()
                .orElse(null);
        Map<String, Double> constants = new TreeMap<>();
        JsonNode listed = json.path("constants");
        listed.fieldNames().forEachRemaining(name -> constants.put(name, Fields.number(listed, name)));
        return new RunColumns(
                Fields.texts(json, "responses"),
                Fields.texts(json, "covariates"),
                Fields.textOrNull(json, "design"),
                summary,
                json.has("replication") ? Fields.text(json, "replication") : null,
                optionalTexts(json, "missing"),
                List.of(),
                optionalTexts(json, "integers"),
                new History(constants, optionalTexts(json, "digests")));
    }

    private static List<String> optionalTexts(JsonNode json, String field) {
        return json.has(field) ? Fields.texts(json, field) : List.of();
    }
}
