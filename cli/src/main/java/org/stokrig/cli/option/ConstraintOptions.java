package org.stokrig.cli.option;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Goal;
import org.stokrig.decision.Selector;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.io.table.Names;
import org.stokrig.linalg.Backend;
import picocli.CommandLine.Option;

/** The options that bound the means of other responses. */
public final class ConstraintOptions {
    @Option(
            names = "--at-least",
            paramLabel = "MODEL=VALUE",
            description = "A constraint: the mean of the response in this other model must be VALUE or more.")
    private List<String> least = new ArrayList<>();

    @Option(names = "--at-most", paramLabel = "MODEL=VALUE", description = "The same, for VALUE or less.")
    private List<String> most = new ArrayList<>();

    @Option(
            names = "--confidence",
            paramLabel = "P",
            description = "The probability with which a design must meet all constraints. Default: 0.95.")
    private @Nullable Double confidence;

    private record Bound(boolean isLeast, Path model, double value) {
        static Bound parse(String option, String text) {
            int equals = text.lastIndexOf('=');
            try {
                if (equals > 0) {
                    return new Bound(
                            option.equals("--at-least"),
                            Path.of(text.substring(0, equals)),
                            new BigDecimal(text.substring(equals + 1).strip()).doubleValue());
                }
            } catch (NumberFormatException | InvalidPathException e) {
                throw new BadInputException(usage(option, text), e);
            }
            throw new BadInputException(usage(option, text));
        }

        private static String usage(String option, String text) {
            return option + " takes a model file and a number, such as fill.json=0.95, not " + Names.quote(text);
        }
    }

    /**
     * A selector under the constraints.
     *
     * @param responses the models of each constraint, by file
     * @param words the constraints for a reader; empty without any
     */
    public record Loaded(Selector selector, Map<Path, DesignSet> responses, String words) {}

    public boolean isStated() {
        return !least.isEmpty() || !most.isEmpty();
    }

    /** The constraints' models, and these other inputs. */
    public Path[] inputsWith(Path... others) {
        return Stream.concat(Stream.of(others), bounds().stream().map(Bound::model))
                .toArray(Path[]::new);
    }

    /** Reads each constraint's model onto the backend of {@code designs}. */
    public Loaded load(DesignSet designs, Goal goal) {
        Backend backend = designs.models().values().iterator().next().backend();
        Selector selector = confidence == null
                ? designs.selector(goal)
                : designs.selector(goal).confidence(confidence);
        Map<Path, DesignSet> responses = new LinkedHashMap<>();
        List<String> words = new ArrayList<>();
        for (Bound bound : bounds()) {
            StoredModel stored = StoredModel.read(bound.model());
            DesignSet response = responses.computeIfAbsent(bound.model(), unused -> stored.on(backend));
            try {
                selector = bound.isLeast()
                        ? selector.atLeast(response, bound.value())
                        : selector.atMost(response, bound.value());
            } catch (BadInputException e) {
                throw new BadInputException(bound.model() + ": " + e.getMessage(), e);
            }
            List<String> names = stored.columns().responses();
            words.add((names.size() == 1 ? names.get(0) : bound.model().getFileName())
                    + (bound.isLeast() ? " at least " : " at most ")
                    + bound.value());
        }
        return new Loaded(
                selector,
                responses,
                words.isEmpty()
                        ? ""
                        : String.join(" and ", words) + ", with probability "
                                + Objects.requireNonNullElse(confidence, FittedModel.USUAL_LEVEL));
    }

    private List<Bound> bounds() {
        if (confidence != null && !isStated()) {
            throw new BadInputException("--confidence is that of a constraint; give --at-least or --at-most too");
        }
        return Stream.concat(
                        least.stream().map(text -> Bound.parse("--at-least", text)),
                        most.stream().map(text -> Bound.parse("--at-most", text)))
                .toList();
    }
}
