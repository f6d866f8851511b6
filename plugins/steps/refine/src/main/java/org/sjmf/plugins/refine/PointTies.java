package org.sjmf.plugins.refine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sjmf.api.step.StepContext;
import org.sjmf.engine.state.TrialState;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.hamiltonian.symmetry.Symmetries;
import org.sjmf.hamiltonian.symmetry.SymmetryGroup;
import org.sjmf.plugins.refine.LatticeStarts.Start;

/** Ties singlet pairs by the point operations that their order keeps. That gains about what a projection on those does, with no terms. */
final class PointTies {
    private PointTies() {}

    /** The state of a start, with as many such ties as the race has time to find. */
    static TrialState add(StepContext context, InnerStep builder, Start start, TrialState state, Race race) {
        if (!start.options().containsKey("total_spin") || !(start.options().get("tie") instanceof Map<?, ?> tie)) {
            return state;
        }
        // With no field the order has yet to form, and ties could forbid it.
        if (!(start.options().get("start") instanceof Map<?, ?> order) || !order.containsKey("antiferromagnet")) {
            return state;
        }
        int m = state.hamiltonian().orbitals();
        TrialState tied = state;
        List<SignedPermutation> held = new ArrayList<>();
        for (SignedPermutation operation : SymmetryGroup.generatedBy(m, Symmetries.pointGroup(state.hamiltonian()))
                .elements()) {
            if (SymmetryGroup.generatedBy(m, held).elements().contains(operation)) {
                continue;
            }
            Map<Object, Object> wider = new HashMap<>(tie);
            wider.put(
                    "generators",
                    Stream.concat(held.stream(), Stream.of(operation))
                            .map(PointTies::option)
                            .toList());
            Map<String, Object> options = new HashMap<>(start.options());
            options.put("tie", wider);
            Optional<TrialState> next = Opening.build(builder, new Start(start.name(), options));
            // The step warns if the ties change the state.
            if (next.isPresent() && builder.warnings().isEmpty()) {
                held.add(operation);
                tied = next.get();
            }
            if (!race.hasTime()) {
                break;
            }
        }
        if (!held.isEmpty()) {
            context.info("Point operations cut the parameters of " + start.name() + " from " + state.parameterCount()
                    + " to " + tied.parameterCount());
        }
        return tied;
    }

    private static Map<String, List<Integer>> option(SignedPermutation operation) {
        List<Integer> sites = IntStream.range(0, operation.size()).boxed().toList();
        return Map.of(
                "permutation", sites.stream().map(operation::image).toList(),
                "signs", sites.stream().map(operation::sign).toList());
    }
}
