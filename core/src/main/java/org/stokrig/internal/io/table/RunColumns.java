package org.stokrig.internal.io.table;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;

/**
 * The columns of a table of runs.
 *
 * @param responses one column, or one for each run
 * @param covariates if empty, every column that has no other use
 * @param variance with {@code count}, makes each row a summary of several runs
 * @param missing the responses that mark a failed run, besides the usual spellings of "no value"
 */
public record RunColumns(
        List<String> responses,
        List<String> covariates,
        @Nullable String design,
        @Nullable String variance,
        @Nullable String count,
        List<String> missing) {

    public RunColumns(
            List<String> responses,
            List<String> covariates,
            @Nullable String design,
            @Nullable String variance,
            @Nullable String count) {
        this(responses, covariates, design, variance, count, List.of());
    }

    public RunColumns {
        responses = List.copyOf(responses);
        covariates = List.copyOf(covariates);
        if (responses.isEmpty()) {
            throw new BadInputException("name the response's column with --response");
        }
        if ((variance == null) != (count == null)) {
            throw new BadInputException("--variance and --count go together; give both, or neither");
        }
        if (variance != null && responses.size() != 1) {
            throw new BadInputException("with --variance and --count, --response is the one column of means");
        }
    }

    /** The columns for a model that was not read from a table. */
    public static RunColumns defaults(DesignSet designs) {
        boolean unnamed = designs.models().keySet().equals(Set.of(RunTable.ONLY_DESIGN));
        return new RunColumns(List.of("y"), designs.covariates(), unnamed ? null : "design", null, null);
    }

    /** All the columns that are named. */
    List<String> names() {
        return Stream.of(responses.stream(), covariates.stream(), Stream.of(design, variance, count))
                .flatMap(names -> names)
                .filter(Objects::nonNull)
                .toList();
    }

    RunColumns withCovariates(List<String> names) {
        return new RunColumns(responses, names, design, variance, count, missing);
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.object();
        json.set("responses", Json.array(responses));
        json.set("covariates", Json.array(covariates));
        if (!missing.isEmpty()) {
            json.set("missing", Json.array(missing));
        }
        return json.put("design", design).put("variance", variance).put("count", count);
    }

    public static RunColumns fromJson(JsonNode json) {
        return new RunColumns(
                Fields.texts(json, "responses"),
                Fields.texts(json, "covariates"),
                Fields.textOrNull(json, "design"),
                Fields.textOrNull(json, "variance"),
                Fields.textOrNull(json, "count"),
                json.has("missing") ? Fields.texts(json, "missing") : List.of());
    }
}
