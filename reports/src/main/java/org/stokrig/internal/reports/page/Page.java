package org.stokrig.internal.reports.page;

import java.util.List;

/**
 * A whole report.
 *
 * @param notices what is missing or could not be read; they follow the answers
 */
public record Page(String title, List<Answer> answers, List<Block> notices, List<Chapter> chapters) {
    /** Whether an answer is good news. */
    public enum Tone {
        GOOD,
        BAD,
        NEUTRAL
    }

    /**
     * What one result comes to.
     *
     * @param topic the title of the chapter that has the evidence
     */
    public record Answer(String topic, Tone tone, String headline, List<Block> details) {}

    /**
     * The evidence from one result.
     *
     * @param key a word for its link and the files of its charts
     */
    public record Chapter(String key, String title, List<Block> blocks) {}
}
