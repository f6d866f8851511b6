package org.sjmf.plugins.refine;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.sjmf.api.CalculationException;
import org.sjmf.api.InputException;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.state.TrialState;

/** Optimises rival states briefly, the likeliest first and as many as the time allows, to find which to go on with. */
final class Race {
    /** Enough for a new state to gain most of what it will. */
    private static final int ITERATIONS = 60;

    private static final int SAMPLES = 500;
    private static final int LEAST_PER_WORKER = 8;

    /** So short a run has no time to cool. */
    private static final double RELAXATION = 0.3;

    /**
     * A state must lead by this share of its spread of energy if it is free, and again if it is no singlet: ties and real
     * pairs both make the terms of a projection far cheaper.
     */
    private static final double HANDICAP = 0.05;

    private final StepContext context;
    private final Function<Wavefunction, InnerStep> inner;
    private final double seconds;
    private final double end;
    private double longest;
    /** Once the clock has cut one rival short, the others get no more, since the first also waits for the compiler. */
    private int iterations = ITERATIONS;

    record Outcome(TrialState state, double energy, double error, double variance) {
        double score() {
            boolean free = state.composition().ties().generators().isEmpty();
            boolean singlet = state.composition().projector().spin() != null;
            int handicaps = error > 0 ? (free ? 1 : 0) + (singlet ? 0 : 1) : 0;
            return energy + handicaps * HANDICAP * Math.sqrt(variance);
        }

        String text() {
            return String.format(Locale.ROOT, "%s has %.5f +- %.5f", state.label(), energy, error);
        }
    }

    Race(StepContext context, Function<Wavefunction, InnerStep> inner, double seconds) {
        this.context = context;
        this.inner = inner;
        this.seconds = seconds;
        end = context.seconds() + seconds;
    }

    /** Whether another rival can have the time that the others had. */
    boolean hasTime() {
        return context.seconds() + longest <= end;
    }

    /** Empty if the state cannot be sampled. No rival takes more than a third of the time. */
    Optional<Outcome> run(TrialState state) {
        double began = context.seconds();
        Map<String, Object> options = new HashMap<>(Map.of("iterations", iterations, "max_seconds", seconds / 3));
        if (Refinement.isSummedExactly(state.hamiltonian())) {
            options.put("sampler", "exact");
        } else {
            int samples = Math.max(SAMPLES, LEAST_PER_WORKER * context.team().workers());
            options.put("sampler", Map.of("type", "metropolis", "samples", samples));
            options.put("optimizer", Map.of("type", "sr", "relaxation", RELAXATION));
        }
        InnerStep step = inner.apply(state);
        Optional<Outcome> outcome = attempt(step, "optimize", options);
        if (outcome.isPresent() && !Boolean.TRUE.equals(step.results().get("converged"))) {
            iterations = (int) Math.max(1, Math.min(iterations, step.number("iterations")));
        }
        longest = Math.max(longest, Math.min(seconds / 3, context.seconds() - began));
        return outcome;
    }

    static Optional<Outcome> attempt(InnerStep step, String name, Map<String, ?> options) {
        try {
            step.run(name, options);
        } catch (InputException | CalculationException e) {
            return Optional.empty();
        }
        return Optional.of(new Outcome(
                        (TrialState) step.wavefunction().orElseThrow(),
                        step.number("energy"),
                        step.number("energy_error"),
                        step.number("variance")))
                .filter(outcome -> Double.isFinite(outcome.score()));
    }
}
