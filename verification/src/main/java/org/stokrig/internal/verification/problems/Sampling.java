package org.stokrig.internal.verification.problems;

import java.util.Arrays;
import java.util.Locale;
import org.stokrig.internal.failure.BadInputException;

/** The paper's three laws of the covariates. Each {@link Problem} has its own parameters for them. */
public enum Sampling {
    UNIFORM,
    TRUNCATED_NORMAL,
    NORMAL;

    /** The law that {@link #toString} names. */
    public static Sampling parse(String name) {
        return Arrays.stream(values())
                .filter(sampling -> sampling.toString().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "unknown sampling '" + name + "'; use uniform, truncated-normal or normal"));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
