package org.sjmf.plugins.wavefunction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.InputException;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.reference.GaussianReference;
import org.sjmf.engine.reference.Projector;
import org.sjmf.engine.reference.SpinProjection;
import org.sjmf.engine.state.TrialState;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.hamiltonian.symmetry.Symmetries;
import org.sjmf.hamiltonian.symmetry.SymmetryGroup;

/** Turns the {@code symmetry} option into a projector: finds and checks the generators, and chooses their characters. */
final class GroupChoice {
    private static final int MOST_GENERATORS_TO_TRY = 10;
    private static final int SAMPLES = 400;

    /** A character with at least this fraction of the best one's weight may hold the lower state. */
    private static final double RIVAL = 0.7;

    private final StepContext context;
    private final Hamiltonian hamiltonian;
    private final Symmetry symmetry;
    private final List<SignedPermutation> generators = new ArrayList<>();

    /** The characters of the generators, then that of the spin flip if it is asked for. */
    private record Candidate(List<Integer> characters, Projector projector, double weight) {}

    GroupChoice(StepContext context, Symmetry symmetry) {
        this.context = context;
        this.symmetry = symmetry;
        hamiltonian = context.hamiltonian();
        if (symmetry.translations()) {
            add(Symmetries.translations(hamiltonian), "translations need a periodic or antiperiodic lattice");
        }
        if (symmetry.pointGroup()) {
            add(Symmetries.pointGroup(hamiltonian), "no point-group operation permutes these orbitals");
        }
        for (Symmetry.Generator generator : symmetry.generators()) {
            SignedPermutation operation = generator.operation();
            Symmetries.check(hamiltonian, operation);
            generators.add(operation);
        }
        if (symmetry.spinFlip() && !balanced()) {
            throw new InputException("symmetry: spin_flip needs as many up as down electrons");
        }
    }

    private void add(List<SignedPermutation> found, String ifNone) {
        if (found.isEmpty()) {
            throw new InputException("symmetry: " + ifNone + "; leave that option out, or give generators");
        }
        generators.addAll(found);
    }

    Projector projector(@Nullable SpinProjection spin, GaussianReference reference, Jastrow jastrow) {
        int count = generators.size() + (symmetry.spinFlip() ? 1 : 0);
        List<Integer> characters = symmetry.characters();
        if (characters == null) {
            characters = heaviest(count, spin, reference, jastrow);
        } else if (characters.size() != count || characters.contains(0)) {
            throw new InputException("symmetry: characters needs 1 or -1 for each of the " + count + " generators");
        }
        Projector projector = projectorOf(characters, spin);
        if (spin != null && symmetry.spinFlip() && projector.spinFlip() != flipOf(spin)) {
            throw new InputException("symmetry: the character of spin_flip must be (-1)^S, which is " + flipOf(spin));
        }
        context.result(
                "generators",
                generators.stream().map(SignedPermutation::toString).toList());
        context.result("characters", characters);
        context.info("A group of " + projector.group().size() + " operations, with the characters " + characters);
        return projector;
    }

    private Projector projectorOf(List<Integer> characters, @Nullable SpinProjection spin) {
        SymmetryGroup group = SymmetryGroup.of(
                hamiltonian.orbitals(),
                hamiltonian.electrons().total(),
                generators,
                characters.subList(0, generators.size()));
        List<Projector.Operation> operations = IntStream.range(0, group.order())
                .mapToObj(k -> new Projector.Operation(group.elements().get(k), group.character(k)))
                .toList();
        return new Projector(spin, operations, symmetry.spinFlip() ? characters.get(generators.size()) : 0);
    }

    /** The weight of a character is the mean over the group of character(g) &lt;psi|g|psi&gt;. */
    private List<Integer> heaviest(
            int count, @Nullable SpinProjection spin, GaussianReference reference, Jastrow jastrow) {
        if (count > MOST_GENERATORS_TO_TRY) {
            throw new InputException("symmetry: " + count + " generators are too many to try; give their characters");
        }
        List<Candidate> candidates = new ArrayList<>();
        // With a total spin, the flip that goes with it stands in for that costlier projection.
        int fixedFlip = spin != null && balanced() ? flipOf(spin) : 0;
        for (int flip : fixedFlip != 0 || !symmetry.spinFlip() ? List.of(fixedFlip) : List.of(1, -1)) {
            List<Candidate> possible = possible(flip, spin);
            double[] overlaps = overlaps(possible.get(0).projector().group(), flip, reference, jastrow);
            for (Candidate candidate : possible) {
                List<Projector.Operation> group = candidate.projector().group();
                double weight = IntStream.range(0, overlaps.length)
                        .mapToDouble(k -> group.get(k).character() * overlaps[k] / overlaps.length)
                        .sum();
                candidates.add(new Candidate(candidate.characters(), candidate.projector(), weight));
            }
        }
        candidates.sort(Comparator.comparingDouble(candidate -> -candidate.weight()));
        Candidate best = candidates.get(0);
        if (candidates.size() > 1 && candidates.get(1).weight() > RIVAL * best.weight()) {
            context.warn(String.format(
                    Locale.ROOT,
                    "the characters %s and %s have similar weights in the state, %.2f and %.2f; the first are used,"
                            + " but try the second with symmetry.characters",
                    best.characters(),
                    candidates.get(1).characters(),
                    best.weight(),
                    candidates.get(1).weight()));
        }
        return best.characters();
    }

    private List<Candidate> possible(int flip, @Nullable SpinProjection spin) {
        List<Candidate> possible = new ArrayList<>();
        InputException refusal = null;
        for (int bits = 0; bits < 1 << generators.size(); bits++) {
            List<Integer> characters = new ArrayList<>();
            for (int g = 0; g < generators.size(); g++) {
                characters.add(1 - 2 * (bits >> g & 1));
            }
            characters.addAll(Collections.nCopies(symmetry.spinFlip() ? 1 : 0, flip));
            try {
                possible.add(new Candidate(characters, projectorOf(characters, spin), 0));
            } catch (InputException inconsistent) {
                refusal = inconsistent;
            }
        }
        if (possible.isEmpty() && refusal != null) {
            throw refusal;
        }
        return possible;
    }

    /** &lt;psi|g P|psi&gt; for each g, where P projects on the spin flip's character. */
    private double[] overlaps(List<Projector.Operation> group, int flip, GaussianReference reference, Jastrow jastrow) {
        Jastrow invariant = jastrow.invariantUnder(
                new Projector(null, group, symmetry.spinFlip() ? flip : 0).permutations(hamiltonian.orbitals()));
        List<Walker> images = group.stream()
                .map(g -> new Projector(null, List.of(new Projector.Operation(g.permutation(), 1)), flip))
                .map(projector -> new TrialState(hamiltonian, reference.projected(projector), invariant).walker(0))
                .toList();
        double[] sums = new double[images.size()];
        double[] norm = {0};
        TrialState psi = new TrialState(hamiltonian, reference, invariant);
        Survey.run(psi, SAMPLES, context.random().child("characters").generator(), (walker, weight) -> {
            norm[0] += weight;
            for (int g = 0; g < sums.length; g++) {
                Walker image = images.get(g);
                if (image.reset(walker.occupied())) {
                    sums[g] += weight
                            * image.sign()
                            * walker.sign()
                            * Math.exp(image.logAmplitude() - walker.logAmplitude());
                }
            }
        });
        return IntStream.range(0, sums.length)
                .mapToDouble(g -> sums[g] / norm[0])
                .toArray();
    }

    private boolean balanced() {
        Electrons electrons = hamiltonian.electrons();
        return electrons.up() == electrons.down();
    }

    private static int flipOf(SpinProjection spin) {
        return Math.round(spin.spin()) % 2 == 0 ? 1 : -1;
    }
}
