package org.sjmf.plugins.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.composite.Composition;
import org.sjmf.engine.reference.Projector;
import org.sjmf.engine.state.TrialState;
import org.sjmf.hamiltonian.lattice.LatticeGeometry;
import org.sjmf.hamiltonian.symmetry.Momenta;
import org.sjmf.hamiltonian.symmetry.SymmetryGroup;
import org.sjmf.plugins.refine.Race.Outcome;

/**
 * Makes a lattice's projections. A projected state cannot leave its sector, so each move measures the state in every
 * sector that it could choose, and the lowest momenta then race.
 */
final class Sectors {
    private static final int SAMPLES = 2000;

    /** The share of the search's time for measuring. */
    private static final double MEASURING = 0.25;

    /** Gives every sector a part of the state that is far above rounding, and changes no energy that matters here. */
    private static final double NOISE = 1e-4;

    private static final String HEADER = "momentum,energy,energy_error,optimised_energy,optimised_energy_error\n";

    private final StepContext context;
    private List<Integer> momentum = List.of();
    private String table = "";

    private record Trial(List<Integer> momentum, Outcome outcome) {}

    Sectors(StepContext context) {
        this.context = context;
    }

    static boolean makes(Move move, Hamiltonian hamiltonian) {
        return Set.of(Move.TRANSLATIONS, Move.SPIN_FLIP, Move.POINT_GROUP).contains(move)
                && new LatticeGeometry(hamiltonian).isModel();
    }

    /** A small lattice always has its momenta tried: its state may be an eigenstate already, but of the wrong one. */
    static boolean areDue(Features state, Ladder ladder) {
        return Refinement.isSummedExactly(state.hamiltonian())
                && !ladder.hasTried(Move.TRANSLATIONS)
                && Move.TRANSLATIONS.appliesTo(state);
    }

    /** The state after a move, in the sector that looks lowest within this time. */
    TrialState project(Move move, TrialState given, Function<Wavefunction, InnerStep> inner, double seconds) {
        TrialState state = given.perturbed(context.random().child("sectors").generator(), NOISE);
        if (move == Move.TRANSLATIONS) {
            return translate(state, inner, seconds);
        }
        Projector old = state.composition().projector();
        List<Projector> projectors = move == Move.SPIN_FLIP
                ? Stream.of(1, -1)
                        .map(flip -> new Projector(old.spin(), old.group(), flip))
                        .toList()
                : new Momenta(state.hamiltonian())
                        .littleGroups(momentum).stream()
                                .map(group -> over(old, group))
                                .distinct()
                                .toList();
        return projectors.stream()
                .flatMap(
                        projector -> measure(state, projector, inner, MEASURING * seconds / projectors.size()).stream())
                .min(Comparator.comparingDouble(Sectors::upper))
                .orElseThrow(() -> new InputException("it has no sector that suits the state and its momentum"))
                .state();
    }

    /** Records the choice of momentum, if one was made. */
    void report() {
        if (!momentum.isEmpty()) {
            context.result("momentum", momentum);
            context.write("sectors.csv", table);
        }
    }

    Bundle save() {
        return momentum.isEmpty()
                ? Bundle.EMPTY
                : Bundle.EMPTY
                        .with(
                                "momentum",
                                momentum.stream().mapToLong(Integer::longValue).toArray())
                        .with("table", table);
    }

    void restore(Bundle saved) {
        if (saved.has("momentum")) {
            momentum = Arrays.stream(saved.get("momentum").integers())
                    .mapToObj(Math::toIntExact)
                    .toList();
            table = saved.text("table");
        }
    }

    private TrialState translate(TrialState state, Function<Wavefunction, InnerStep> inner, double seconds) {
        Momenta momenta = new Momenta(state.hamiltonian());
        Map<List<Integer>, Projector> possible = new LinkedHashMap<>();
        for (List<Integer> k : momenta.all()) {
            Projector projector = over(state.composition().projector(), momenta.translations(k));
            projected(state, projector).ifPresent(found -> possible.put(k, projector));
        }
        List<Trial> measured = new ArrayList<>();
        possible.forEach((k, projector) -> measure(state, projector, inner, MEASURING * seconds / possible.size())
                .ifPresent(outcome -> measured.add(new Trial(k, outcome))));
        if (measured.isEmpty()) {
            throw new InputException("the state could not be measured at any momentum");
        }
        measured.sort(Comparator.comparingDouble(trial -> upper(trial.outcome())));

        Race race = new Race(context, inner, (1 - MEASURING) * seconds);
        Set<Set<List<Long>>> stars = new HashSet<>();
        List<Trial> raced = new ArrayList<>();
        StringBuilder rows = new StringBuilder(HEADER);
        for (Trial trial : measured) {
            Optional<Outcome> optimised = race.hasTime() && stars.add(momenta.star(trial.momentum()))
                    ? race.run(trial.outcome().state())
                    : Optional.empty();
            optimised.ifPresent(outcome -> {
                context.info("At the momentum " + trial.momentum() + ", " + outcome.text());
                raced.add(new Trial(trial.momentum(), outcome));
            });
            rows.append("\"" + trial.momentum() + "\"," + cells(trial.outcome()) + ","
                    + optimised.map(Sectors::cells).orElse(",") + "\n");
        }
        Trial chosen = raced.stream()
                .min(Comparator.comparingDouble(trial -> trial.outcome().energy()))
                .orElse(measured.get(0));
        momentum = chosen.momentum();
        table = rows.toString();
        context.info("Chose the momentum " + momentum + ", of " + measured.size() + " measured and " + raced.size()
                + " optimised");
        report();
        return chosen.outcome().state();
    }

    private static Optional<Outcome> measure(
            TrialState state, Projector projector, Function<Wavefunction, InnerStep> inner, double seconds) {
        Map<String, Object> options = Refinement.isSummedExactly(state.hamiltonian())
                ? Map.of("sampler", "exact")
                : Map.of("sampler", "metropolis", "samples", SAMPLES, "max_seconds", seconds);
        return projected(state, projector).flatMap(psi -> Race.attempt(inner.apply(psi), "measure", options));
    }

    /** Empty if ties leave the reference no part in the sector. */
    private static Optional<TrialState> projected(TrialState state, Projector projector) {
        try {
            Composition composition = state.composition().projected(projector);
            return Optional.of(new TrialState(
                    state.hamiltonian(),
                    state.sector(),
                    composition,
                    state.jastrow().invariantUnder(composition.symmetries()),
                    state.recipe()));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    private static Projector over(Projector old, SymmetryGroup group) {
        return new Projector(
                old.spin(),
                IntStream.range(0, group.order())
                        .mapToObj(k -> new Projector.Operation(group.elements().get(k), group.character(k)))
                        .toList(),
                old.spinFlip());
    }

    /** A sector with little of the state has a noisy energy, which may happen to be low. */
    private static double upper(Outcome outcome) {
        return outcome.energy() + (Double.isFinite(outcome.error()) ? 2 * outcome.error() : 0);
    }

    private static String cells(Outcome outcome) {
        return outcome.energy() + "," + (Double.isFinite(outcome.error()) ? Double.toString(outcome.error()) : "");
    }
}
