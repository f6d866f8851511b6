package org.sjmf.plugins.refine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.sjmf.api.CalculationException;
import org.sjmf.api.InputException;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.state.TrialState;
import org.sjmf.hamiltonian.lattice.LatticeGeometry;
import org.sjmf.plugins.refine.LatticeStarts.Start;
import org.sjmf.plugins.refine.Race.Outcome;

/** Chooses a lattice's first state. No optimiser changes a state's order, so the likely ones race. */
final class Opening {
    /** The race's share of the whole time, and its seconds if that has no limit. */
    private static final double SHARE = 0.1;

    private static final double SECONDS = 30;

    /** A state leaves the race with up to so many times the variance that it will have. */
    private static final double ROUGH = 1.15;

    private Opening() {}

    /** Whether there is no state yet, on a lattice that is not so small that exact sums leave any start behind. */
    static boolean isRaced(StepContext context) {
        return context.wavefunction().isEmpty()
                && new LatticeGeometry(context.hamiltonian()).isModel()
                && !Refinement.isSummedExactly(context.hamiltonian());
    }

    /** Empty if there is no race, or no start can be sampled. */
    static Optional<TrialState> choose(
            StepContext context, InnerStep builder, Function<Wavefunction, InnerStep> inner, double wholeSeconds) {
        Hamiltonian hamiltonian = context.hamiltonian();
        if (!isRaced(context)) {
            return Optional.empty();
        }
        Race race = new Race(context, inner, Double.isFinite(wholeSeconds) ? SHARE * wholeSeconds : SECONDS);
        List<Outcome> outcomes = new ArrayList<>();
        for (Start start : new LatticeStarts(hamiltonian).all()) {
            if (outcomes.isEmpty() || race.hasTime()) {
                build(builder, start)
                        .map(state -> PointTies.add(context, builder, start, state, race))
                        .flatMap(race::run)
                        .ifPresent(outcome -> {
                            context.info("From " + start.name() + ", " + outcome.text());
                            outcomes.add(outcome);
                        });
            }
        }
        Comparator<Outcome> lower = Comparator.comparingDouble(Outcome::score);
        Optional<Outcome> lowest = outcomes.stream().min(lower);
        // Where backflow is to follow, pairs get their try with it.
        return outcomes.stream()
                .filter(outcome -> outcome.state().recipe().name().equals("ghf"))
                .min(lower)
                .filter(determinant -> LatticeBackflow.pays(hamiltonian, determinant.variance() / ROUGH))
                .or(() -> lowest)
                .map(Outcome::state);
    }

    /** Empty if the start does not suit the lattice. */
    static Optional<TrialState> build(InnerStep builder, Start start) {
        try {
            builder.forgetWavefunction();
            if (!start.options().containsKey("start")) {
                Refinement.findMeanField(builder);
            }
            builder.run("wavefunction", start.options());
            return builder.wavefunction().map(TrialState.class::cast);
        } catch (InputException | CalculationException e) {
            return Optional.empty();
        }
    }
}
