package org.stokrig.internal.results;

import java.util.List;
import java.util.Optional;

/**
 * The answer of a benchmark run.
 *
 * @param programs for long work, one choice for each thing that a program may be allowed
 * @param commands for one fit in a new JVM, by rising m
 */
public record Advice(List<Choice> programs, List<Choice> commands, Optional<Lead> ejmlAndJblas) {
    /** What a program may use. */
    public enum Allowance {
        ANY_FLAG,
        NATIVE_CODE,
        NEITHER
    }

    /**
     * The fastest of the backends that are allowed.
     *
     * @param settled whether it and those that tie with it have the forks to be called so
     * @param leads over each other backend that is allowed, the nearest first
     * @param behind the lead over it of the choice when any flag is allowed, if that is another backend
     */
    public record Choice(
            Allowance allowed,
            String method,
            int m,
            String backend,
            double seconds,
            boolean settled,
            List<Lead> leads,
            Optional<Lead> behind) {
        public List<String> ties() {
            return leads.stream().filter(Lead::tie).map(Lead::over).toList();
        }
    }

    /** How many times as fast one backend is as another, with the ratio's 95% interval. */
    public record Lead(String backend, String over, double ratio, double lower, double upper, boolean tie) {}
}
