package org.stokrig.internal.estimate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.covariance.KernelTypes;
import org.stokrig.internal.covariance.Shape;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.numeric.QuasiNewton;
import org.stokrig.internal.solver.choice.Solvers;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Link;
import org.stokrig.model.Noise;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/**
 * Everything that the user chose for a fit. A model keeps it, so that it can be fitted again to more runs.
 *
 * @param families one, or {@link #AUTO} for the one with the best leave-one-out score
 * @param form null for the likelier one
 * @param solver the name of one, or auto
 * @param mostSteps of the optimiser from each start. Only a check's control lowers it, so no file holds it
 */
public record Settings(
        List<KernelFamily> families,
        @Nullable Form form,
        boolean isotropic,
        Trend trend,
        Noise noise,
        FixedParameters fixed,
        long seed,
        String solver,
        Link link,
        int mostSteps) {

    /** The paper's four kernels. */
    public static final List<KernelFamily> AUTO = List.of(
            KernelFamily.MATERN_52, KernelFamily.SQUARED_EXPONENTIAL, KernelFamily.MATERN_32, KernelFamily.EXPONENTIAL);

    private static final String AUTO_NAME = "auto";

    public Settings {
        families = List.copyOf(families);
        KernelFamily family = families.get(0);
        Shape shape = KernelTypes.of(family).shape();
        if (!fixed.phi().isEmpty() && shape != Shape.RATES) {
            throw new BadInputException("the " + family + " kernel has no phi to fix");
        }
        if (fixed.offset() != null && shape != Shape.OFFSET) {
            throw new BadInputException("the " + family + " kernel has no offset to fix");
        }
        if (link == Link.LOG && (namesThePapersModel(isotropic, noise, fixed) || trend == Trend.NONE)) {
            throw new BadInputException(
                    "a log link needs smooth noise, a trend, and a kernel that is neither isotropic nor fixed;"
                            + " leave out --link log, or else --noise, --trend none, --isotropic and --fix");
        }
        if (isotropic && form == Form.PRODUCT) {
            throw new BadInputException("an isotropic kernel is radial, so it cannot have the product form");
        }
        if (isotropic && fixed.phi().size() > 1) {
            throw new BadInputException(
                    "an isotropic kernel has one phi, not " + fixed.phi().size());
        }
    }

    public Settings(
            List<KernelFamily> families,
            @Nullable Form form,
            boolean isotropic,
            Trend trend,
            Noise noise,
            FixedParameters fixed,
            long seed,
            String solver,
            Link link) {
        this(families, form, isotropic, trend, noise, fixed, seed, solver, link, QuasiNewton.MOST_STEPS);
    }

    private static boolean namesThePapersModel(boolean isotropic, Noise noise, FixedParameters fixed) {
        return isotropic || !noise.equals(Noise.SMOOTH) || !fixed.isNone();
    }

    /** Whether the fit is the paper's: maximum likelihood with no link and no prior. */
    public boolean isPlain() {
        return link == Link.NONE || namesThePapersModel(isotropic, noise, fixed);
    }

    public Settings withLink(Link value) {
        return new Settings(families, form, isotropic, trend, noise, fixed, seed, solver, value, mostSteps);
    }

    public Settings withMostSteps(int value) {
        return new Settings(families, form, isotropic, trend, noise, fixed, seed, solver, link, value);
    }

    public static Settings defaults(KernelFamily family) {
        return new Settings(
                List.of(family),
                null,
                false,
                Trend.CONSTANT,
                Noise.SMOOTH,
                FixedParameters.NONE,
                0,
                Solvers.AUTO,
                Link.AUTO);
    }

    /** The families that a kernel's name stands for, on the command line and in model files. */
    public static List<KernelFamily> parseFamilies(String name) {
        return name.equals(AUTO_NAME) ? AUTO : List.of(KernelFamily.parse(name));
    }

    /** The name that {@link #parseFamilies} reads. */
    public String familiesName() {
        return families.size() > 1 ? AUTO_NAME : family().toString();
    }

    /** The family to estimate. A fit tries several one at a time, each with settings of its own. */
    public KernelFamily family() {
        return families.get(0);
    }

    public Settings withFamilies(List<KernelFamily> value) {
        return new Settings(value, form, isotropic, trend, noise, fixed, seed, solver, link, mostSteps);
    }

    public Settings withForm(Form value) {
        return new Settings(families, value, isotropic, trend, noise, fixed, seed, solver, link, mostSteps);
    }

    public Settings asIsotropic() {
        return new Settings(families, form, true, trend, noise, fixed, seed, solver, link, mostSteps);
    }

    public Settings withTrend(Trend value) {
        return new Settings(families, form, isotropic, value, noise, fixed, seed, solver, link, mostSteps);
    }

    public Settings withNoise(Noise value) {
        return new Settings(families, form, isotropic, trend, value, fixed, seed, solver, link, mostSteps);
    }

    public Settings withFixed(FixedParameters value) {
        return new Settings(families, form, isotropic, trend, noise, value, seed, solver, link, mostSteps);
    }

    public Settings withSeed(long value) {
        return new Settings(families, form, isotropic, trend, noise, fixed, value, solver, link, mostSteps);
    }

    public Settings withSolver(Solver value) {
        return withSolver(value.toString());
    }

    public Settings withSolver(String value) {
        return new Settings(families, form, isotropic, trend, noise, fixed, seed, value, link, mostSteps);
    }

    /** These settings with nothing of the kernel left to estimate. */
    public Settings fixedAt(Kernel kernel) {
        FixedParameters scale = FixedParameters.NONE.withTau2(kernel.tau2());
        FixedParameters all =
                switch (KernelTypes.of(kernel).shape()) {
                    case NONE -> scale;
                    case RATES -> scale.withPhi(kernel.phi());
                    case OFFSET -> scale.withOffset(kernel.offset());
                };
        return new Settings(
                List.of(kernel.family()), kernel.form(), false, trend, noise, all, seed, solver, link, mostSteps);
    }

    /** The forms that are worth trying on this many covariates. */
    List<Form> forms(int dimension) {
        if (form != null) {
            return List.of(form);
        }
        boolean formsDiffer =
                !isotropic && dimension > 1 && KernelTypes.of(family()).hasForms();
        return formsDiffer ? List.of(Form.RADIAL, Form.PRODUCT) : List.of(Form.RADIAL);
    }
}
