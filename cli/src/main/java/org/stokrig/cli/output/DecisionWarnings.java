package org.stokrig.cli.output;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.stokrig.decision.Decision;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.model.KrigingModel;

/** The warnings of {@code select}. A table gets the first of each kind, and then their number. */
public final class DecisionWarnings {
    private final DesignSet designs;
    private final Map<Path, DesignSet> constraints;
    private final boolean interactive;
    private final Terminal terminal;
    private final Map<String, Long> counts = new LinkedHashMap<>();
    private final Set<KrigingModel> warnedOf = new HashSet<>();
    private long answered;

    /** An {@code interactive} stream may never end, so there each warning comes at once. */
    public DecisionWarnings(
            DesignSet designs, Map<Path, DesignSet> constraints, boolean interactive, Terminal terminal) {
        this.designs = designs;
        this.constraints = constraints;
        this.interactive = interactive;
        this.terminal = terminal;
    }

    public void of(double[] x, Decision decision) {
        answered++;
        if (decision.selection().extrapolated() && isDue("lie outside the range of the data")) {
            terminal.warn(place(x) + " lies outside the range of the data, so its selection is an extrapolation");
        }
        if (!decision.qualifies() && isDue("have no design that qualifies")) {
            terminal.warn("at " + place(x) + " no design meets the constraints with the confidence asked for; '"
                    + decision.selection().design() + "' is the likeliest to, with probability "
                    + String.format(Locale.ROOT, "%.3f", Math.floor(1000 * decision.feasible()) / 1000));
        }
        ofLostPoints(x, designs, "");
        constraints.forEach((file, response) -> ofLostPoints(x, response, " in " + file));
    }

    public void ofBadLine(String problem) {
        answered++;
        if (isDue("could not be read, and have an error row")) {
            terminal.warn(problem);
        }
    }

    public void sumUp() {
        counts.forEach((kind, count) -> {
            if (count > 1 && !interactive) {
                terminal.warn("in all, " + count + " of the " + answered + " points " + kind);
            }
        });
    }

    private boolean isDue(String kind) {
        return counts.merge(kind, 1L, Long::sum) == 1 || interactive;
    }

    private void ofLostPoints(double[] x, DesignSet response, String source) {
        double[] own = response.equals(designs)
                ? x
                : response.covariates().stream()
                        .mapToDouble(name -> x[designs.covariates().indexOf(name)])
                        .toArray();
        response.models().forEach((name, model) -> {
            if (interactive || !warnedOf.contains(model)) {
                FittedModel.of(model).lostPointNear(own).ifPresent(lost -> {
                    warnedOf.add(model);
                    terminal.warn(place(x) + " is next to " + lost + ", where every run of design '" + name + "'"
                            + source + " failed, so its prediction and the pfs are guesses");
                });
            }
        });
    }

    private String place(double[] x) {
        return "point " + answered + ", " + Arrays.toString(x) + ",";
    }
}
