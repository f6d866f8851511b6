package org.sjmf.montecarlo.estimation;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.step.Plan;
import org.sjmf.hamiltonian.SystemCost;
import org.sjmf.montecarlo.sampling.Determinants;

/**
 * The expected cost of sampling the current state, before anything has run. The laws are fits to hydrogen chains, N2
 * and square lattices, on cores of 2 to 2.5 GHz.
 *
 * @param work the cost of a ratio, over that of one determinant's table
 */
public record SamplingCost(Plan plan, SystemCost system, double parameters, double work) {
    private static final String PARAMETERS = "parameters";
    private static final String COUNTED = "parameters are counted";
    private static final String WORK = "work";
    private static final String TERMS = "terms";
    /** What a sum or a projection gains does not grow with the system: at so many orbitals it is the root of the terms. */
    private static final double SMALL_SYSTEM = 18;

    private static final double MICROSECOND = 1e-6;
    /** Equilibration, tuning and Java's compiler. */
    private static final double START_SECONDS = 1;

    /** Nothing if the size is unknown. A state that no step has described is taken for J-KSzGHF. */
    public static Optional<SamplingCost> of(Plan plan) {
        return SystemCost.of(plan).map(system -> {
            double spinOrbitals = 2.0 * system.orbitals();
            double ghf = spinOrbitals * (2 * system.electrons().total() + (spinOrbitals + 1) / 2);
            return new SamplingCost(
                    plan,
                    system,
                    plan.note(PARAMETERS).orElse(ghf),
                    plan.note(WORK).orElse(1));
        });
    }

    /** Describes the current state for the steps that follow. Its parameters are {@code counted}, or else guessed. */
    public static void describe(Plan plan, double parameters, boolean counted, double work) {
        plan.note(COUNTED, counted ? 1 : 0);
        plan.note(PARAMETERS, parameters);
        plan.note(WORK, work);
    }

    /** Tells the terms of the current state's sum and projections, which lower its variance. */
    public static void describeTerms(Plan plan, double terms) {
        plan.note(TERMS, terms);
    }

    /** The parameters that the state is sure to have. A refusal must not rest on a guess. */
    public double leastParameters() {
        return plan.note(COUNTED).orElse(0) * parameters;
    }

    public double determinants() {
        return Determinants.count(system.orbitals(), system.electrons());
    }

    /** Whether the sampler sums exactly, or {@link DefaultSampler} would. A named one may refuse the system here. */
    public boolean isExact(@Nullable Sampler sampler, double affordableSamples) {
        if (sampler == null) {
            return determinants() <= affordableSamples;
        }
        sampler.requireFeasible(system.orbitals(), system.electrons());
        return sampler.exhaustive();
    }

    /** The seconds for a local energy and one move. */
    public double step() {
        double m = system.orbitals();
        double doubles = system.isSparse() ? 0 : 0.3 * Math.pow(system.particleHolePairs(), 0.75);
        return MICROSECOND * work * (1.1 + 0.04 * m + 0.002 * m * m + doubles);
    }

    /** The seconds for a sample, with the moves that part it from the last. */
    public double sample(boolean exact) {
        double move = MICROSECOND * work * (0.25 + 2.5e-4 * Math.pow(system.orbitals(), 2));
        return step() + (exact ? 2 : system.electrons().total()) * move;
    }

    /** The seconds that observables add to a sample. */
    public double observing(List<Observable> observables) {
        return 1e-9 * values(observables);
    }

    /** The samples that give an error, from the variance times the autocorrelation time of a typical optimised state. */
    public double samplesFor(double error) {
        double m = system.orbitals();
        double electrons = Math.max(1, system.electrons().total());
        // Orbitals beyond one for each electron add dynamic correlation, which these states describe less well.
        double dynamic = Math.min(4, Math.max(1, Math.pow((2 * m - electrons) / electrons, 2)));
        double variance = system.isSparse() ? 0.012 * Math.pow(m, 1.4) : 1e-5 * Math.pow(m, 2.3) * dynamic;
        double gain = Math.pow(plan.note(TERMS).orElse(1), 0.5 * Math.min(1, SMALL_SYSTEM / m));
        return 1.2 * variance / gain / (error * error);
    }

    /** The memory of so many walkers. */
    public double walkerBytes(double walkers) {
        return walkers
                * work
                * 32.0
                * system.orbitals()
                * (system.orbitals() + system.electrons().total());
    }

    /** The memory of observables, with their bins. */
    public double observableBytes(List<Observable> observables) {
        return 100.0 * Double.BYTES * values(observables);
    }

    /** Tells the cost of work that takes so long on one thread, and which all workers share. */
    public void tell(String size, double bytes, double threadSeconds, double maxSeconds) {
        double speedUp = Math.pow((double) plan.threads() * plan.ranks(), 0.9);
        system.tell(
                plan,
                size,
                bytes + walkerBytes(plan.threads()) + 24 * system.integrals(),
                Math.min(maxSeconds, Math.min(START_SECONDS, 0.1 + threadSeconds) + threadSeconds / speedUp));
    }

    private double values(List<Observable> observables) {
        return observables.stream()
                .mapToDouble(observable -> (double) observable.size(system.orbitals()))
                .sum();
    }
}
