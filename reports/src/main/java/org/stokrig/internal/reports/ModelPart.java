package org.stokrig.internal.reports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.stokrig.decision.Decision;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Selection;
import org.stokrig.internal.covariance.KernelTypes;
import org.stokrig.internal.covariance.Shape;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.reports.chart.Pen;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.reports.page.Page.Tone;
import org.stokrig.internal.results.Units;
import org.stokrig.internal.storage.Fields;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;
import org.stokrig.model.KrigingModel;

/** What a report says of a model file. */
final class ModelPart {
    /** A share of this many points has a standard error of at most 0.8%. */
    private static final int SAMPLED_POINTS = 4000;

    private final DesignSet designs;
    private final Aim aim;
    private final List<Decision> decisions;
    private final Map<String, List<Selection>> wins;

    /** The designs, those that win most first. */
    private final List<String> ranked;

    private ModelPart(DesignSet designs, Aim aim) {
        this.designs = designs;
        this.aim = aim;
        double[][] points = aim.law().orElseGet(designs::uniformLaw).sample(hasChoice() ? SAMPLED_POINTS : 1, 0);
        decisions = aim.selector().decide(points);
        wins = decisions.stream()
                .filter(Decision::qualifies)
                .map(Decision::selection)
                .collect(Collectors.groupingBy(Selection::design));
        ranked = designs.models().keySet().stream()
                .sorted(Comparator.comparingInt(
                        name -> -wins.getOrDefault(name, List.of()).size()))
                .toList();
    }

    static Part of(String fileName, StoredModel stored, Aim.Source aims) {
        Backend backend = Backends.forSize(stored.mostPoints());
        DesignSet designs = stored.on(backend);
        Aim aim = aims.of(stored, designs);
        ModelPart part = new ModelPart(designs, aim);
        List<String> responses = stored.columns().responses();
        String response = responses.size() == 1 ? responses.get(0) : "response";
        List<String> winners = part.ranked.subList(0, Math.min(part.ranked.size(), Pen.COLOUR_COUNT));
        List<String> drawn = part.designs.models().keySet().stream()
                .filter(winners::contains)
                .toList();
        ModelCharts charts = new ModelCharts(part.designs, drawn, response);
        Diagnostics diagnostics = new Diagnostics(part.designs, drawn, response);

        List<Block> blocks = new ArrayList<>();
        if (drawn.size() < part.ranked.size()) {
            blocks.add(new Block.Notice("The charts show the " + drawn.size() + " of the " + part.ranked.size()
                    + " designs that win most often. The tables have them all."));
        }
        blocks.addAll(charts.curves());
        if (part.hasChoice()) {
            blocks.addAll(charts.winners(aim));
            blocks.addAll(part.shares().body());
        }
        blocks.addAll(diagnostics.blocks());
        blocks.addAll(part.parameters().blocks());
        List<String> warnings = new ArrayList<>();
        part.designs
                .models()
                .forEach((name, model) -> model.warnings().forEach(warning -> warnings.add(name + ": " + warning)));
        List<Block> summary =
                new ArrayList<>(List.of(new Block.Paragraph(part.size(response) + diagnostics.summary())));
        if (!warnings.isEmpty()) {
            summary.add(new Block.Notice("The fit has " + Units.count(warnings.size(), "warning") + ", listed below."));
            blocks.addAll(0, List.of(new Block.Heading("Warnings from the fit"), new Block.Bullets(warnings)));
        }
        List<List<String>> origin = List.of(
                List.of("file", fileName),
                List.of("command", "a model file records no command or hardware"),
                List.of("drawn with", backend.name() + ": " + backend.description()));
        return new Part(Tone.NEUTRAL, part.headline(response), summary, blocks, origin);
    }

    static boolean hasLink(KrigingModel model) {
        return FittedModel.of(model).state().weighting().link() != null;
    }

    private boolean hasChoice() {
        return designs.models().size() > 1 || !aim.constraints().isEmpty();
    }

    private String region() {
        return aim.law().isPresent() ? "the covariates' law" : "the data's range";
    }

    private String unqualified() {
        long none = decisions.stream().filter(made -> !made.qualifies()).count();
        return aim.constraints().isEmpty()
                ? ""
                : "A design qualifies where it has " + aim.constraints() + ". None does on "
                        + Units.share(none / (double) decisions.size()) + " of " + region() + ". ";
    }

    private String headline(String response) {
        if (wins.isEmpty()) {
            return "No design qualifies anywhere in " + region();
        }
        if (!hasChoice()) {
            return "One model of " + response + ", on "
                    + Units.count(designs.covariates().size(), "covariate");
        }
        String leader = ranked.get(0);
        return "Design " + leader + " wins most: it has the " + aim.best() + " " + response
                + (aim.constraints().isEmpty() ? "" : " that qualifies") + " on " + share(leader) + " of " + region();
    }

    private String size(String response) {
        long runs = designs.models().values().stream()
                .mapToLong(model -> model.observations().runs())
                .sum();
        return "Fitted to " + Units.count(runs, "run") + " of " + response + " against "
                + Units.list(designs.covariates()) + ". "
                + unqualified()
                + (!hasChoice() || wins.isEmpty()
                        ? ""
                        : "Designs that win somewhere: " + wins.size() + " of " + ranked.size()
                                + ". Mean risk of a false selection: "
                                + risk(wins.values().stream()
                                        .flatMap(List::stream)
                                        .toList()) + ". ");
    }

    private String share(String design) {
        return Units.share(wins.getOrDefault(design, List.of()).size() / (double) SAMPLED_POINTS);
    }

    private static String risk(List<Selection> selections) {
        return Units.share(
                selections.stream().mapToDouble(Selection::pfs).average().orElse(Double.NaN));
    }

    private Section shares() {
        return Section.table(
                "Shares",
                "At " + Units.count(SAMPLED_POINTS) + " random points "
                        + aim.law()
                                .map(law -> "from the covariates' law, " + law)
                                .orElse("in the range of all covariates")
                        + ". The risk is the mean bound, where the design wins, on the probability that another "
                        + (aim.constraints().isEmpty() ? "" : "meets the constraints and ") + "is better"
                        + (aim.goal().delta() > 0
                                ? " by " + Units.round(aim.goal().delta()) + " or more."
                                : "."),
                List.of("design", "wins on", "risk"),
                ranked.stream()
                        .map(name -> List.of(name, share(name), risk(wins.getOrDefault(name, List.of()))))
                        .toList());
    }

    private Section parameters() {
        return Section.table(
                "Parameters",
                "In the data's own units, or with a link on its scale. φ is in the order of the covariates.",
                List.of(
                        "design",
                        "points",
                        "runs",
                        "link",
                        "kernel",
                        "trend",
                        "solver",
                        "log-likelihood",
                        "τ²",
                        "φ or offset"),
                designs.models().entrySet().stream()
                        .map(design -> parameters(design.getKey(), design.getValue()))
                        .toList());
    }

    private List<String> parameters(String name, KrigingModel model) {
        Kernel kernel = model.kernel();
        boolean hasForm = KernelTypes.of(kernel).shape() == Shape.RATES
                && designs.covariates().size() > 1;
        double[] shape = KernelTypes.of(kernel).shape().of(kernel);
        return List.of(
                name,
                Units.count(model.observations().size()),
                Units.count(model.observations().runs()),
                hasLink(model) ? model.link() : "none",
                kernel.family() + (hasForm ? " " + Fields.nameOf(kernel.form()) : ""),
                Fields.nameOf(model.trend()),
                model.solver().toString(),
                Units.number(model.logLikelihood(), 5),
                Units.number(kernel.tau2()),
                Arrays.stream(shape).mapToObj(Units::number).collect(Collectors.joining(", ")));
    }
}
