package org.sjmf.hamiltonian.symmetry;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Hamiltonian;

/** The momenta that a lattice's states can have, and what the point group does to them. */
public final class Momenta {
    /** Phases are fractions of a turn with small denominators, which this many steps tell apart. */
    private static final long STEPS = 1 << 20;

    private final Hamiltonian hamiltonian;
    private final SpaceGroup space;
    private final List<SignedPermutation> pointGroup;

    /** The Hamiltonian must have {@link Symmetries#translations}. */
    public Momenta(Hamiltonian hamiltonian) {
        this.hamiltonian = hamiltonian;
        space = Symmetries.spaceGroup(hamiltonian).orElseThrow();
        List<SignedPermutation> generators = space.pointGroup();
        pointGroup =
                SymmetryGroup.generatedBy(hamiltonian.orbitals(), generators).elements();
    }

    /** One of each k and -k, in the smallest numbers that give it. */
    public List<List<Integer>> all() {
        int range = space.translations().stream()
                .mapToInt(step -> SymmetryGroup.phasesOf(step, 0).size())
                .max()
                .orElseThrow();
        List<List<Integer>> numbers = List.of(List.of());
        for (int k = 0; k < space.periods(); k++) {
            numbers = numbers.stream()
                    .flatMap(start -> IntStream.range(0, range).mapToObj(next -> with(start, next)))
                    .toList();
        }
        Set<List<Long>> seen = new HashSet<>();
        List<List<Integer>> all = new ArrayList<>();
        for (List<Integer> momentum : numbers) {
            if (seen.add(key(space.phases(momentum), 1))) {
                seen.add(key(space.phases(momentum), -1));
                all.add(momentum);
            }
        }
        return all;
    }

    /** The translations, with the characters of a momentum. */
    public SymmetryGroup translations(List<Integer> momentum) {
        return group(space.translations(), space.phases(momentum))
                .orElseThrow(() -> new InputException("no state has the momentum " + momentum));
    }

    /** Equal for two momenta if a symmetry takes one to the other, so that their states have the same energies. */
    public Set<List<Long>> star(List<Integer> momentum) {
        SymmetryGroup translations = translations(momentum);
        return pointGroup.stream()
                .flatMap(g -> image(translations, g).stream())
                .flatMap(phases -> Stream.of(key(phases, 1), key(phases, -1)))
                .collect(Collectors.toSet());
    }

    /** The translations with the point operations that keep a momentum, under each of their characters; none if none do. */
    public List<SymmetryGroup> littleGroups(List<Integer> momentum) {
        SymmetryGroup translations = translations(momentum);
        List<Long> own = key(space.phases(momentum), 1);
        List<SignedPermutation> generators = new ArrayList<>(space.translations());
        List<List<Double>> characters = List.of(space.phases(momentum));
        for (SignedPermutation g : pointGroup) {
            boolean keeps = image(translations, g)
                    .filter(phases -> key(phases, 1).equals(own))
                    .isPresent();
            if (keeps && !SymmetryGroup.generates(generators, g)) {
                List<Double> choices =
                        SymmetryGroup.phasesOf(g, hamiltonian.electrons().total());
                generators.add(g);
                characters = characters.stream()
                        .flatMap(start -> choices.stream().map(phase -> with(start, phase)))
                        .filter(phases -> group(generators, phases).isPresent())
                        .toList();
            }
        }
        return generators.size() == space.translations().size()
                ? List.of()
                : characters.stream()
                        .map(phases -> group(generators, phases).orElseThrow())
                        .toList();
    }

    /** The phases of the translations as an operation turns them, if it turns them into translations. */
    private Optional<List<Double>> image(SymmetryGroup translations, SignedPermutation g) {
        List<Double> phases = space.translations().stream()
                .flatMap(step ->
                        translations
                                .phaseOf(
                                        g.inverse().then(step).then(g),
                                        hamiltonian.electrons().total())
                                .stream())
                .toList();
        return Optional.of(phases)
                .filter(all -> all.size() == space.translations().size());
    }

    private Optional<SymmetryGroup> group(List<SignedPermutation> generators, List<Double> phases) {
        return SymmetryGroup.withPhases(
                hamiltonian.orbitals(), hamiltonian.electrons().total(), generators, phases);
    }

    private static List<Long> key(List<Double> phases, int sign) {
        return phases.stream()
                .map(phase -> Math.floorMod(Math.round(sign * phase * STEPS), STEPS))
                .toList();
    }

    private static <T> List<T> with(List<T> start, T next) {
        return Stream.concat(start.stream(), Stream.of(next)).toList();
    }
}
