package org.stokrig.internal.verification.problems;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.stokrig.decision.Analysis;
import org.stokrig.decision.Assessment;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Plan;
import org.stokrig.decision.Target;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.numeric.Seeds;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;
import org.stokrig.model.Prediction;
import org.stokrig.theory.CovariateLaw;

/** The queue with 80 points, 10 replications and the default model, against its true means. */
@Tag("slow")
class QueueTest {
    private static final Problem QUEUE = Problem.named("queue");
    private static final CovariateLaw LAW = QUEUE.law(Sampling.UNIFORM);
    private static final int POINTS = 80;
    private static final int REPLICATIONS = 10;
    private static final int REPEATS = 40;
    private static final int CHECK_POINTS = 500;

    private static List<Repeat> repeats;

    /** {@code reached} is the maximal IMSE at the planned m, over the target. */
    private record Followed(Plan plan, double reached) {
        /** Whether the interval holds the m that would have met the target, by the slope of Theorem 3 for ν = 5/2. */
        boolean intervalHeld() {
            double needed = plan.points() * Math.pow(reached, 6 / 5.0);
            return plan.lower() <= needed && needed <= plan.upper();
        }
    }

    private record Repeat(double coverage, double maxImse, double trueMaxImse, Map<Plan.Method, Followed> plans) {}

    @BeforeAll
    static void simulate() {
        repeats = Parallel.map(Runtime.getRuntime().availableProcessors(), REPEATS, QueueTest::repeat);
    }

    @Test
    void intervalsCoverTheTruth() {
        double coverage =
                repeats.stream().mapToDouble(Repeat::coverage).average().orElseThrow();
        System.out.printf(
                "queue: coverage %.3f; median maximal IMSE %.3g by the models and %.3g against the truth%n",
                coverage, median(repeats, Repeat::maxImse), median(repeats, Repeat::trueMaxImse));
        assertThat(coverage).isGreaterThanOrEqualTo(0.9);
    }

    @ParameterizedTest
    @EnumSource(Plan.Method.class)
    void thePlannedPointsReachTheTarget(Plan.Method method) {
        List<Followed> plans =
                repeats.stream().map(repeat -> repeat.plans().get(method)).toList();
        double reached = median(plans, Followed::reached);
        long held = plans.stream().filter(Followed::intervalHeld).count();
        System.out.printf(
                "queue, %s: median m %.0f, median IMSE over target %.3f, interval held %d of %d times%n",
                method, median(plans, followed -> followed.plan().points()), reached, held, REPEATS);
        assertThat(reached).isBetween(0.75, 1.25);
        // A true 95% interval holds fewer than 33 of 40 times with probability 0.0007.
        assertThat(held).isGreaterThanOrEqualTo(33);
    }

    private static Repeat repeat(int seed) {
        // The backend for large fits is also the quickest for many small ones.
        Kriging kriging = Kriging.with(KernelFamily.MATERN_52)
                .backend(Backends.forSize(1000).withThreads(1));
        DesignSet designs = DesignSet.of(kriging.fit(runs(POINTS, seed)));
        double[][] points = LAW.sample(CHECK_POINTS, Seeds.split(seed, "check"));
        double covered = 0;
        double trueMaxImse = 0;
        for (String design : QUEUE.designs()) {
            List<Prediction> predictions = designs.models().get(design).predict(points);
            double squares = 0;
            for (int i = 0; i < points.length; i++) {
                double error = predictions.get(i).mean() - QUEUE.truth(design, points[i]);
                squares += error * error;
                covered +=
                        Math.abs(error) <= 1.96 * Math.sqrt(predictions.get(i).mse()) ? 1 : 0;
            }
            trueMaxImse = Math.max(trueMaxImse, squares / points.length);
        }
        Analysis analysis = designs.over(LAW).seed(seed);
        Assessment assessment = analysis.assess(QUEUE.goal());
        Target target = Target.maxImse(assessment.maxImse().value() / 2);
        Map<Plan.Method, Followed> plans = new EnumMap<>(Plan.Method.class);
        for (Plan.Method method : Plan.Method.values()) {
            Plan plan = analysis.plan(target, method);
            plans.put(method, new Followed(plan, follow(plan, contenders(designs, assessment), seed) / target.value()));
        }
        double coverage = covered / (QUEUE.designs().size() * CHECK_POINTS);
        return new Repeat(coverage, assessment.maxImse().value(), trueMaxImse, plans);
    }

    /** To come level with the target, any other design's IMSE would have to double while its points did. */
    private static DesignSet contenders(DesignSet designs, Assessment assessment) {
        Map<String, KrigingModel> models = new LinkedHashMap<>(designs.models());
        models.keySet()
                .removeIf(name -> assessment.designs().get(name).imse().value()
                        < assessment.maxImse().value() / 4);
        return DesignSet.of(models);
    }

    private static double follow(Plan plan, DesignSet designs, int seed) {
        Map<String, Observations> more = runs((int) plan.points() - POINTS, Seeds.split(seed, "more"));
        more.keySet().retainAll(designs.models().keySet());
        Analysis refitted = designs.update(more).refit().over(LAW).testPoints(2000);
        return refitted.assess(QUEUE.goal()).maxImse().value();
    }

    private static Map<String, Observations> runs(int points, long seed) {
        return QUEUE.observe(LAW.sample(points, seed), REPLICATIONS, seed);
    }

    private static <T> double median(List<T> items, ToDoubleFunction<T> figure) {
        double[] sorted = items.stream().mapToDouble(figure).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
