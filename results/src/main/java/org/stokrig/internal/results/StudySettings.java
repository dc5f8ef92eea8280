package org.stokrig.internal.results;

import java.util.List;
import java.util.Optional;
import org.stokrig.internal.storage.FileFormat;

/**
 * cells/settings.json: what was asked of a study's folder. It alone decides whether a command may go on there, so it
 * has no provenance.
 */
public record StudySettings(long seed, Optional<Protocol> protocol, List<String> commands) {
    public static final String FOLDER = "cells";
    public static final String FILE_NAME = "settings.json";
    public static final ResultFormat<StudySettings> FORMAT = new ResultFormat<>(
            new FileFormat("stokrig-study-settings", 2),
            StudySettings.class,
            settings -> Protocol.formatVersion(settings.protocol()));
}
