package org.stokrig.decision;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stokrig.model.KrigingModel;

/** One fitted model for each of k designs, on the same covariates. Immutable, and safe to share between threads. */
public final class DesignSet {
    private final Map<String, KrigingModel> models;

    private DesignSet(Map<String, KrigingModel> models) {
        this.models = Collections.unmodifiableMap(models);
    }

    /** The designs with these names and models, in the map's order. */
    public static DesignSet of(Map<String, KrigingModel> models) {
        if (models.isEmpty()) {
            throw new IllegalArgumentException("there must be at least one design");
        }
        DesignSet designs = new DesignSet(new LinkedHashMap<>(models));
        models.forEach((name, model) -> {
            if (!model.observations().covariates().equals(designs.covariates())) {
                throw new IllegalArgumentException("design '" + name + "' has the covariates "
                        + model.observations().covariates() + ", but the first design has " + designs.covariates());
            }
        });
        return designs;
    }

    /** Each design's model, by name. */
    public Map<String, KrigingModel> models() {
        return models;
    }

    /** The names of the covariates. */
    public List<String> covariates() {
        return models.values().iterator().next().observations().covariates();
    }
}
