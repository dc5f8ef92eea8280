package org.stokrig.internal.benchmarks;

import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.profile.ProfilerException;
import org.openjdk.jmh.profile.ProfilerFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.ProfilerConfig;
import org.stokrig.internal.failure.BadInputException;

/** JMH's profilers, each as its {@code -prof} takes it: a name, and perhaps a colon and options. */
public record Profilers(List<String> names) {

    /** Refuses one that is unknown, or cannot run here. */
    public static Profilers of(List<String> names) {
        for (String name : names) {
            try {
                ProfilerFactory.getProfilerOrException(config(name));
            } catch (ProfilerException e) {
                String why = e.getCause() instanceof ClassNotFoundException
                        ? "is not one of JMH's profilers, such as gc and stack"
                        : "cannot run here: " + e.getMessage();
                throw new BadInputException("--prof " + name + " " + why, e);
            }
        }
        return new Profilers(names.stream().distinct().toList());
    }

    Profilers withAllocation() {
        boolean has = names.stream().anyMatch(name -> config(name).getKlass().equals("gc"));
        return has
                ? this
                : new Profilers(Stream.concat(names.stream(), Stream.of("gc")).toList());
    }

    ChainedOptionsBuilder addTo(ChainedOptionsBuilder options) {
        names.stream()
                .map(Profilers::config)
                .forEach(config -> options.addProfiler(config.getKlass(), config.getOpts()));
        return options;
    }

    private static ProfilerConfig config(String name) {
        String[] parts = name.split(":", 2);
        return new ProfilerConfig(parts[0], parts.length > 1 ? parts[1] : "");
    }
}
