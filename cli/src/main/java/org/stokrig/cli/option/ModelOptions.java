package org.stokrig.cli.option;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.stokrig.internal.estimate.FixedParameters;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.solver.choice.Solvers;
import org.stokrig.kernel.Form;
import org.stokrig.model.Link;
import org.stokrig.model.Noise;
import org.stokrig.model.Trend;
import picocli.CommandLine.Option;

/** The options that define a model. */
public final class ModelOptions {
    @Option(
            names = "--kernel",
            paramLabel = "NAME",
            description = "matern52 (the default), sqexp, matern32, exp, matern:NU, linear, polynomial:D, brownian, or"
                    + " auto: the best of the first four by leave-one-out.")
    private String kernel = "matern52";

    @Option(names = "--form", paramLabel = "FORM", description = "auto (the default: the likelier), radial or product.")
    private FormChoice form = FormChoice.AUTO;

    @Option(names = "--isotropic", description = "Radial, with one phi on the covariates as given.")
    private boolean isotropic;

    @Option(names = "--trend", paramLabel = "TREND", description = "constant (the default), none, linear or quadratic.")
    private Trend trend = Trend.CONSTANT;

    @Option(
            names = "--noise",
            paramLabel = "MODEL",
            description = "smooth (the default), sample, pooled or polynomial[:FLOOR].")
    private String noise = "smooth";

    @Option(
            names = "--fix",
            paramLabel = "NAME=VALUE",
            split = ",",
            description = "Holds tau2, phi or offset, in the data's units; phi=1:2:3 for several covariates.")
    private Map<String, String> fixed = new LinkedHashMap<>();

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description = "auto (the default), dense, state-space, finite-rank, low-rank, or vecchia[:NEIGHBOURS].")
    private String solver = "auto";

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the optimiser's starts. Default: 0.")
    private long seed;

    @Option(
            names = "--link",
            paramLabel = "LINK",
            description =
                    "auto (the default: a log link where the data call for one), log, or none: plain maximum likelihood.")
    private Link link = Link.AUTO;

    private enum FormChoice {
        AUTO,
        RADIAL,
        PRODUCT
    }

    public Settings settings() {
        Form chosen = form == FormChoice.AUTO ? null : Form.valueOf(form.name());
        return new Settings(
                Settings.parseFamilies(kernel),
                chosen,
                isotropic,
                trend,
                Noise.parse(noise),
                fixedParameters(),
                seed,
                Solvers.requireKnown(solver),
                link);
    }

    private FixedParameters fixedParameters() {
        FixedParameters parameters = FixedParameters.NONE;
        for (Map.Entry<String, String> entry : fixed.entrySet()) {
            String name = entry.getKey().strip();
            parameters = switch (name) {
                case "tau2" -> parameters.withTau2(number(name, entry.getValue()));
                case "offset" -> parameters.withOffset(number(name, entry.getValue()));
                case "phi" ->
                    parameters.withPhi(Arrays.stream(entry.getValue().split(":", -1))
                            .mapToDouble(text -> number(name, text))
                            .toArray());
                default -> throw new BadInputException("--fix knows tau2, phi and offset, but not '" + name + "'");
            };
        }
        return parameters;
    }

    private static double number(String name, String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            throw new BadInputException("--fix " + name + ": '" + text + "' is not a number", e);
        }
    }
}
