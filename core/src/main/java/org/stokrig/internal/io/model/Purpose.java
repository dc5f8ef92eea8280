package org.stokrig.internal.io.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Goal;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;
import org.stokrig.theory.CovariateLaw;

/**
 * What a model is for, as far as its maker has said.
 *
 * @param goal which design is best
 * @param law the covariates that decisions will meet
 */
public record Purpose(Optional<Goal> goal, Optional<CovariateLaw> law) {
    static Purpose of(DesignSet designs) {
        return new Purpose(designs.goal(), designs.law());
    }

    boolean isStated() {
        return goal.isPresent() || law.isPresent();
    }

    public DesignSet applyTo(DesignSet designs) {
        DesignSet aimed = goal.map(designs::withGoal).orElse(designs);
        return law.map(aimed::withLaw).orElse(aimed);
    }

    void write(ObjectNode file) {
        goal.ifPresent(stated ->
                file.putObject("goal").put("maximize", stated.maximizes()).put("delta", stated.delta()));
        law.ifPresent(stated -> {
            List<String> texts = LawText.texts(stated);
            ObjectNode json = file.putObject("law");
            if (texts.isEmpty()) {
                json.putArray("sample")
                        .addAll(Arrays.stream(stated.atoms()).map(Json::array).toList());
            } else {
                json.set("independent", Json.array(texts));
            }
        });
    }

    static Purpose read(JsonNode file, int covariates) {
        Optional<CovariateLaw> law = part(file, "law").map(Purpose::readLaw);
        Fields.check(
                law.stream().allMatch(stated -> stated.dimension() == covariates),
                "field 'law' has another dimension than the covariates");
        return new Purpose(part(file, "goal").map(Purpose::readGoal), law);
    }

    private static Optional<JsonNode> part(JsonNode file, String field) {
        return file.has(field) ? Optional.of(Fields.object(file, field)) : Optional.empty();
    }

    private static Goal readGoal(JsonNode json) {
        double delta = Fields.number(json, "delta");
        return Fields.flag(json, "maximize") ? Goal.maximize(delta) : Goal.minimize(delta);
    }

    private static CovariateLaw readLaw(JsonNode json) {
        return json.has("sample")
                ? CovariateLaw.empirical(Fields.rows(json, "sample"))
                : CovariateLaw.product(Fields.texts(json, "independent").stream()
                        .map(LawText::readBack)
                        .toList());
    }
}
