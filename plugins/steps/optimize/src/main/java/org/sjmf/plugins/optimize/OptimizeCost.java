package org.sjmf.plugins.optimize;

import java.util.Locale;
import java.util.Objects;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.step.Plan;
import org.sjmf.hamiltonian.SystemCost;
import org.sjmf.montecarlo.estimation.SamplingCost;
import org.sjmf.platform.machine.Memory;

/** The expected cost of {@code optimize}. */
final class OptimizeCost {
    private static final double EXACT_ITERATIONS = 250;
    /** A run converges after about so many of the {@link Schedule}'s first windows. */
    private static final double WINDOWS = 5;
    /** Beyond so many parameters the first windows stop growing, and more of them are needed. */
    private static final double MANY_PARAMETERS = 5000;

    private static final double DEFAULT_SAMPLES = 400;
    private static final double SECONDS_PER_DERIVATIVE = 7e-9;
    private static final double SECONDS_PER_PRODUCT = 4e-11;

    private OptimizeCost() {}

    /** Refuses what {@link Method} would, and a solve that cannot fit even if its derivatives are sparse. */
    static void tell(Plan plan, Optimize step) {
        SamplingCost.of(plan).ifPresent(cost -> tell(cost, step));
    }

    private static void tell(SamplingCost cost, Optimize step) {
        Optimizer optimizer = step.optimizer();
        boolean exact = cost.isExact(step.sampler(), Method.mostExact(step, cost.determinants()));
        double n = exact ? cost.determinants() : samples(step);
        double p = cost.parameters();
        boolean holds = optimizer == null ? !exact : optimizer.holdsDerivatives();
        double side = holds ? Math.min(n, p) : 0;
        double rows = holds ? Float.BYTES * n * p / cost.plan().ranks() : 0;
        if (holds) {
            requireMemory(cost, n);
        }
        double iteration = n * ((exact ? 1 : 2) * cost.sample(exact) + SECONDS_PER_DERIVATIVE * p)
                + SECONDS_PER_PRODUCT * side * side * (Math.max(n, p) / 2 + side / 3);
        cost.tell(
                SystemCost.roughly(p, "parameters") + ", " + SystemCost.count(n, exact ? "determinants" : "samples"),
                rows / 2 + Float.BYTES * side * side + 20 * Double.BYTES * p,
                step.starts() * iterations(step, exact, n, p) * iteration,
                Objects.requireNonNullElse(step.maxSeconds(), Double.POSITIVE_INFINITY));
    }

    private static void requireMemory(SamplingCost cost, double samples) {
        double parameters = cost.leastParameters();
        double filling =
                cost.system().electrons().total() / (2.0 * cost.system().orbitals());
        double nonzero = Math.pow(Math.min(filling, 1 - filling), 2) * parameters;
        Memory.require(
                Float.BYTES
                        * (nonzero * samples / cost.plan().ranks() + Math.pow(Math.min(samples, parameters), 2) / 2),
                String.format(
                        Locale.ROOT,
                        "optimising %.0f parameters with %.0f samples an iteration (fewer samples, or the optimizer"
                                + " amsgrad, take less)",
                        parameters,
                        samples));
    }

    private static double samples(Optimize step) {
        Long asked = step.sampler() == null ? null : step.sampler().samples();
        if (asked != null) {
            return (double) asked;
        }
        return step.optimizer() == null
                ? DEFAULT_SAMPLES
                : (double) step.optimizer().samples();
    }

    /** How far a start with no limit has probably come. One that outlasts the estimate is given a quarter more. */
    static double fraction(Optimize step, Method method, int parameters, int done) {
        return done / Math.max(iterations(step, method.exact(), (double) method.samples(), parameters), 1.25 * done);
    }

    private static double iterations(Optimize step, boolean exact, double samples, double parameters) {
        Integer asked = step.iterations();
        if (exact) {
            return Math.min(EXACT_ITERATIONS, Math.min(10 + 2 * parameters, asked == null ? EXACT_ITERATIONS : asked));
        }
        if (asked != null) {
            return asked;
        }
        double windows = step.isTimed()
                ? DescentTuning.TIMED_WINDOWS
                : WINDOWS * Math.sqrt(Math.max(1, parameters / MANY_PARAMETERS));
        return windows * Schedule.firstWindow(step, false, parameters, samples);
    }
}
