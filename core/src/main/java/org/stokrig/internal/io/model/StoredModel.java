package org.stokrig.internal.io.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.covariance.KernelJson;
import org.stokrig.internal.estimate.ParameterError;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.fitting.Caveats;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.fitting.ModelState;
import org.stokrig.internal.fitting.Weighting;
import org.stokrig.internal.io.table.Names;
import org.stokrig.internal.io.table.PointColumns;
import org.stokrig.internal.io.table.RunColumns;
import org.stokrig.internal.link.Linearisation;
import org.stokrig.internal.noise.NoiseFunctions;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.LogScale;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverState;
import org.stokrig.internal.solver.choice.Solvers;
import org.stokrig.internal.storage.AtomicFile;
import org.stokrig.internal.storage.Checksum;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.internal.storage.Json;
import org.stokrig.internal.storage.PackedNumbers;
import org.stokrig.internal.storage.Provenance;
import org.stokrig.internal.warning.Warning;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;

/**
 * The contents of a model file, before any matrix is factored.
 *
 * @param columns the columns that the runs came from, so that more can be read in the same way
 * @param backend the name of the backend that the models were computed on, for the file's provenance
 */
public record StoredModel(RunColumns columns, Map<String, ModelState> designs, Purpose purpose, String backend) {
    private static final FileFormat FORMAT = new FileFormat("stokrig-model", 3);

    public static StoredModel of(DesignSet designs, RunColumns columns) {
        Map<String, ModelState> states = new LinkedHashMap<>();
        designs.models()
                .forEach((name, model) -> states.put(name, FittedModel.of(model).state()));
        return new StoredModel(
                columns,
                states,
                Purpose.of(designs),
                designs.models().values().stream()
                        .map(model -> model.backend().name())
                        .distinct()
                        .collect(Collectors.joining(",")));
    }

    /** The runs of each design. */
    public Map<String, Observations> runs() {
        Map<String, Observations> runs = new LinkedHashMap<>();
        designs.forEach((name, state) -> runs.put(name, state.runs()));
        return runs;
    }

    public PointColumns pointColumns() {
        return PointColumns.of(columns.covariates(), runs().values());
    }

    /** The number of points of the largest design. */
    public int mostPoints() {
        return designs.values().stream()
                .mapToInt(state -> state.runs().size())
                .max()
                .orElse(0);
    }

    public DesignSet on(Backend backend) {
        Map<String, KrigingModel> models = new LinkedHashMap<>();
        designs.forEach((name, state) -> models.put(name, FittedModel.of(state, backend)));
        return purpose.applyTo(DesignSet.of(models));
    }

    public void write(Path file) {
        AtomicFile.prepare(file);
        Json.write(toJson(), file);
    }

    public ObjectNode toJson() {
        ObjectNode json = FORMAT.newDocument().put("version", leastVersion());
        json.set("provenance", Provenance.current(backend).toJson());
        json.set("columns", columns.toJson());
        purpose.write(json);
        ArrayNode list = json.putArray("designs");
        designs.forEach((name, state) -> writeDesign(list.addObject().put("name", name), state));
        if (PackedNumbers.packLongLists(list)) {
            json.put("version", 3);
        }
        Checksum.seal(json);
        return json;
    }

    /** A stokrig that would answer otherwise must refuse the file, and any other should open it. */
    private int leastVersion() {
        if (purpose.isStated() || designs.values().stream().anyMatch(StoredModel::needsVersion3)) {
            return 3;
        }
        return designs.values().stream().anyMatch(StoredModel::needsVersion2) ? 2 : 1;
    }

    private static boolean needsVersion3(ModelState state) {
        return state.solver().neighbours() > 0 || state.solver().rankLimited();
    }

    private static boolean needsVersion2(ModelState state) {
        return !state.runs().logScaled().isEmpty() || state.weighting().link() != null;
    }

    public static StoredModel read(Path file) {
        return FORMAT.read(file, json -> {
            Checksum.verify(json);
            RunColumns columns = RunColumns.fromJson(Fields.object(json, "columns"));
            Fields.check(columns.covariates().containsAll(columns.integers()), "field 'integers' names no covariate");
            Map<String, ModelState> designs = new LinkedHashMap<>();
            for (JsonNode design : Fields.list(json, "designs")) {
                String name = Fields.text(design, "name");
                Fields.check(
                        designs.put(name, readDesign(design, columns.covariates())) == null,
                        "two designs are named " + Names.quote(name));
            }
            Fields.check(!designs.isEmpty(), "the model has no design");
            return new StoredModel(
                    columns,
                    designs,
                    Purpose.read(json, columns.covariates().size()),
                    json.has("provenance")
                            ? Provenance.fromJson(Fields.object(json, "provenance"))
                                    .backend()
                            : Provenance.UNKNOWN);
        });
    }

    private static void writeDesign(ObjectNode json, ModelState state) {
        json.set("settings", SettingsJson.write(state.settings()));
        json.set("kernel", KernelJson.write(state.kernel()));
        json.put("solver", state.solver().name());
        if (state.solver().pivots().length > 0) {
            Arrays.stream(state.solver().pivots()).forEach(json.putArray("pivots")::add);
        }
        if (state.solver().rankLimited()) {
            json.put("rankLimited", true);
        }
        if (state.solver().neighbours() > 0) {
            json.put("neighbours", state.solver().neighbours())
                    .set("trendEstimate", Json.array(state.solver().trend()));
        }
        json.put("jitter", state.jitter())
                .set(
                        "warnings",
                        Json.array(state.warnings().stream().map(Warning::text).toList()));
        json.putArray("warningCodes")
                .addAll(state.warnings().stream().map(Warning::toJson).toList());
        Observations runs = state.runs();
        if (!runs.logScaled().isEmpty()) {
            json.set("logScaled", Json.array(runs.logScaled()));
        }
        ObjectNode points = json.putObject("points");
        points.putArray("coordinates")
                .addAll(Arrays.stream(Sample.inOwnUnits(runs)).map(Json::array).toList());
        ArrayNode means = points.putArray("mean");
        ArrayNode variances = points.putArray("variance");
        ArrayNode counts = points.putArray("count");
        for (int i = 0; i < runs.size(); i++) {
            means.add(runs.mean(i));
            variances.add(runs.variance(i));
            counts.add(runs.count(i));
        }
        points.set("noiseVariance", Json.array(state.runVariances()));
        json.set("noise", state.weighting().noise().toJson());
        Linearisation link = state.weighting().link();
        if (link != null) {
            json.set("link", link.toJson());
        }
        if (!state.parameterError().isNone()) {
            json.set("parameterError", state.parameterError().toJson());
        }
        if (!state.caveats().isNone()) {
            json.set("caveats", state.caveats().toJson());
        }
    }

    private static ModelState readDesign(JsonNode json, List<String> covariates) {
        JsonNode points = Fields.object(json, "points");
        double[][] x = Fields.rows(points, "coordinates");
        double[] means = Fields.numbers(points, "mean");
        double[] variances = Fields.numbersOrNaN(points, "variance");
        double[] counts = Fields.numbers(points, "count");
        double[] runVariances = Fields.numbers(points, "noiseVariance");
        if (variances.length != means.length
                || Stream.concat(Stream.of(counts, runVariances), Arrays.stream(x))
                        .anyMatch(list -> list.length != means.length)) {
            throw new BadInputException("the lists under 'points' differ in length");
        }
        double jitter = Fields.number(json, "jitter");
        Fields.check(
                jitter >= 0 && Arrays.stream(runVariances).allMatch(variance -> variance >= 0),
                "a variance or the jitter is negative");
        Observations.Builder builder =
                new LogScale(covariates, json.has("logScaled") ? Fields.texts(json, "logScaled") : List.of()).builder();
        for (int i = 0; i < means.length; i++) {
            if (Double.isNaN(variances[i]) ? counts[i] != 1 : counts[i] != (int) counts[i]) {
                throw new BadInputException("the variance or the count of point " + (i + 1) + " is not valid");
            }
            if (Double.isNaN(variances[i])) {
                builder.add(Coordinates.point(x, i), means[i]);
            } else {
                builder.addSummary(Coordinates.point(x, i), means[i], variances[i], (int) counts[i]);
            }
        }
        Observations runs = builder.build();
        Fields.check(runs.size() == means.length, "a point is listed twice");
        Kernel kernel = KernelJson.read(Fields.object(json, "kernel"), Sample.coordinates(runs));
        int shapes = Covariance.of(kernel, covariates.size(), ScalarBlockMath.INSTANCE)
                .shapeCount();
        Linearisation link = json.has("link") ? Linearisation.fromJson(Fields.object(json, "link"), runs.size()) : null;
        return new ModelState(
                SettingsJson.readSettings(Fields.object(json, "settings")),
                runs,
                kernel,
                new Weighting(NoiseFunctions.fromJson(Fields.object(json, "noise"), runs), runVariances, link),
                json.has("parameterError")
                        ? ParameterError.fromJson(Fields.object(json, "parameterError"), shapes)
                        : ParameterError.NONE,
                json.has("caveats")
                        ? Caveats.fromJson(Fields.object(json, "caveats"), covariates.size())
                        : Caveats.NONE,
                jitter,
                readWarnings(json),
                readSolver(json, runs.size()));
    }

    private static List<Warning> readWarnings(JsonNode json) {
        List<String> texts = Fields.texts(json, "warnings");
        if (!json.has("warningCodes")) {
            return texts.stream().map(Warning::fromText).toList();
        }
        List<JsonNode> codes = Fields.list(json, "warningCodes");
        Fields.check(codes.size() == texts.size(), "the warnings and their codes differ in number");
        return IntStream.range(0, codes.size())
                .mapToObj(i -> Warning.fromJson(codes.get(i), texts.get(i)))
                .toList();
    }

    private static SolverState readSolver(JsonNode json, int points) {
        String solver = SettingsJson.readSolver(json);
        Fields.check(!solver.equals(Solvers.AUTO), "field 'solver' must name the solver that was used");
        if (Solvers.named(solver).approximation().isEmpty()) {
            return new SolverState(solver, new int[0]);
        }
        int most = Math.min(
                points, Solvers.named(solver).approximation().orElseThrow().mostNeighbours());
        if (most > 0) {
            long neighbours = Fields.whole(json, "neighbours");
            Fields.check(neighbours >= 1 && neighbours <= most, "field 'neighbours' must lie between 1 and " + most);
            return new SolverState(solver, new int[0], false, (int) neighbours, Fields.numbers(json, "trendEstimate"));
        }
        double[] pivots = Fields.numbers(json, "pivots");
        Fields.check(
                pivots.length > 0
                        && Arrays.stream(pivots).distinct().count() == pivots.length
                        && Arrays.stream(pivots)
                                .allMatch(pivot -> pivot == (int) pivot && pivot >= 0 && pivot < points),
                "the pivots must be different points of the design, numbered from 0");
        return new SolverState(
                solver,
                Arrays.stream(pivots).mapToInt(pivot -> (int) pivot).toArray(),
                json.has("rankLimited") && Fields.flag(json, "rankLimited"),
                0,
                new double[0]);
    }
}
