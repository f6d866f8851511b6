package org.sjmf.plugins.wavefunction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.InputException;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.engine.reference.Projector;
import org.sjmf.engine.reference.SpinProjection;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.hamiltonian.symmetry.Symmetries;
import org.sjmf.hamiltonian.symmetry.SymmetryGroup;

/** Turns the {@code symmetry} option into a projector: finds and checks the generators, and chooses their characters. */
final class GroupChoice {
    private static final int MOST_CANDIDATES = 4096;

    /** A character with at least this fraction of the best one's weight may hold the lower state. */
    private static final double RIVAL = 0.7;

    /** Characters that were asked for have no real part in a state that gives them less than this fraction. */
    private static final double ABSENT = 0.02;

    private final StepContext context;
    private final Hamiltonian hamiltonian;
    private final Symmetry symmetry;
    private final List<SignedPermutation> generators = new ArrayList<>();

    /**
     * One choice of characters.
     *
     * @param phases each generator has the character exp(2 pi i phase)
     */
    private record Candidate(List<Double> phases, Projector projector, double weight) {
        boolean isReal() {
            return projector.group().stream().allMatch(g -> Math.abs(g.character()) == 1);
        }

        /** A state that breaks a symmetry has a like share of each character, and a real one is then the best guess. */
        double merit() {
            return isReal() ? weight : RIVAL * weight;
        }
    }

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

    Projector projector(@Nullable SpinProjection spin, Origin origin) {
        List<Integer> characters = symmetry.characters();
        Candidate chosen = characters == null ? heaviest(weighed(spin, origin)) : given(characters, spin, origin);
        context.result(
                "generators",
                generators.stream().map(SignedPermutation::toString).toList());
        context.result("characters", characters(chosen));
        if (!chosen.isReal()) {
            context.result("phases", chosen.phases());
        }
        context.info("A group of " + chosen.projector().group().size() + " operations, with the characters "
                + describe(chosen));
        return chosen.projector();
    }

    private Candidate given(List<Integer> characters, @Nullable SpinProjection spin, Origin origin) {
        int count = generators.size() + (symmetry.spinFlip() ? 1 : 0);
        if (characters.size() != count || characters.contains(0)) {
            throw new InputException("symmetry: characters needs 1 or -1 for each of the " + count + " generators");
        }
        List<Integer> spatial = characters.subList(0, generators.size());
        int flip = symmetry.spinFlip() ? characters.get(generators.size()) : 0;
        Projector projector = projectorOf(
                SymmetryGroup.of(hamiltonian.orbitals(), hamiltonian.electrons().total(), generators, spatial),
                spin,
                flip);
        if (spin != null && symmetry.spinFlip() && flip != flipOf(spin)) {
            throw new InputException("symmetry: the character of spin_flip must be (-1)^S, which is " + flipOf(spin));
        }
        Candidate asked =
                new Candidate(spatial.stream().map(c -> c < 0 ? 0.5 : 0).toList(), projector, 0);
        if (combinations() <= MOST_CANDIDATES) {
            warnIfAbsent(asked, weighed(spin, origin));
        }
        return asked;
    }

    private void warnIfAbsent(Candidate asked, List<Candidate> all) {
        Candidate best = all.get(0);
        if (all.stream()
                .anyMatch(other ->
                        other.projector().equals(asked.projector()) && other.weight() < ABSENT * best.weight())) {
            context.warn(
                    "the characters " + describe(asked) + " have almost no weight in the starting state, which has "
                            + describe(best)
                            + "; the projected state cannot reach a state with those, so it may lie far above the ground state. Leave the characters out, unless you mean that");
        }
    }

    private Candidate heaviest(List<Candidate> candidates) {
        Candidate best = candidates.get(0);
        if (candidates.size() > 1 && candidates.get(1).merit() > RIVAL * best.merit()) {
            context.warn(String.format(
                    Locale.ROOT,
                    "the characters %s and %s have similar weights in the state, %.2f and %.2f; the first are used, but try the second with symmetry.%s",
                    describe(best),
                    describe(candidates.get(1)),
                    best.weight(),
                    candidates.get(1).weight(),
                    candidates.get(1).isReal() ? "characters" : "momentum"));
        }
        return best;
    }

    /** All that the options allow, the heaviest first. A weight is the group's mean of character(g) &lt;psi|g|psi&gt;. */
    private List<Candidate> weighed(@Nullable SpinProjection spin, Origin origin) {
        if (combinations() > MOST_CANDIDATES) {
            throw new InputException(
                    "symmetry: " + generators.size() + " generators are too many to try; give their characters");
        }
        List<Candidate> candidates = new ArrayList<>();
        // With a total spin, the flip that goes with it stands in for that costlier projection.
        int fixedFlip = spin != null && balanced() ? flipOf(spin) : 0;
        for (int flip : fixedFlip != 0 || !symmetry.spinFlip() ? List.of(fixedFlip) : List.of(1, -1)) {
            List<Candidate> possible = possible(spin, symmetry.spinFlip() ? flip : 0);
            double[] overlaps =
                    GroupOverlaps.of(context, origin, possible.get(0).projector(), flip);
            for (Candidate candidate : possible) {
                List<Projector.Operation> group = candidate.projector().group();
                double weight = IntStream.range(0, overlaps.length)
                        .mapToDouble(k -> group.get(k).character() * overlaps[k] / overlaps.length)
                        .sum();
                candidates.add(new Candidate(candidate.phases(), candidate.projector(), weight));
            }
        }
        candidates.sort(Comparator.comparingDouble(candidate -> -candidate.merit()));
        return candidates;
    }

    /** A character and its conjugate give one projector, and count once. */
    private List<Candidate> possible(@Nullable SpinProjection spin, int flip) {
        List<List<Double>> all = List.of(List.of());
        for (List<Double> choices : phaseChoices()) {
            all = choices.stream().flatMap(extending(all)).toList();
        }
        Map<List<Long>, Candidate> possible = new LinkedHashMap<>();
        for (List<Double> phases : all) {
            SymmetryGroup.withPhases(
                            hamiltonian.orbitals(), hamiltonian.electrons().total(), generators, phases)
                    .map(group -> projectorOf(group, spin, flip))
                    .ifPresent(projector -> possible.putIfAbsent(
                            projector.group().stream()
                                    .map(g -> Math.round(1e6 * g.character()))
                                    .toList(),
                            new Candidate(phases, projector, 0)));
        }
        if (possible.isEmpty()) {
            throw new InputException(
                    symmetry.momentum() == null
                            ? "symmetry: these generators have no character that "
                                    + hamiltonian.electrons().total() + " electrons can have; leave one out"
                            : "symmetry: no state has the momentum " + symmetry.momentum()
                                    + " and a character of the other generators, which must keep that momentum as it is; leave one of them out");
        }
        return List.copyOf(possible.values());
    }

    private static Function<Double, Stream<List<Double>>> extending(List<List<Double>> starts) {
        return phase -> starts.stream()
                .map(start -> Stream.concat(start.stream(), Stream.of(phase)).toList());
    }

    /** The translations come first among the generators, and a momentum leaves each of them one phase. */
    private List<List<Double>> phaseChoices() {
        List<Integer> momentum = symmetry.momentum();
        List<Double> fixed = momentum == null ? List.of() : Symmetries.phases(hamiltonian, momentum);
        return IntStream.range(0, generators.size())
                .mapToObj(g -> g < fixed.size()
                        ? List.of(fixed.get(g))
                        : SymmetryGroup.phasesOf(
                                generators.get(g), hamiltonian.electrons().total()))
                .toList();
    }

    private double combinations() {
        return phaseChoices().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    }

    private static Projector projectorOf(SymmetryGroup group, @Nullable SpinProjection spin, int flip) {
        return new Projector(
                spin,
                IntStream.range(0, group.order())
                        .mapToObj(k -> new Projector.Operation(group.elements().get(k), group.character(k)))
                        .toList(),
                flip);
    }

    /** The real part of each generator's character, and then that of any spin flip. */
    private List<Number> characters(Candidate candidate) {
        List<Number> characters = new ArrayList<>();
        for (double phase : candidate.phases()) {
            double cosine = Math.cos(2 * Math.PI * phase);
            characters.add(candidate.isReal() ? (Number) Math.round(cosine) : (Number) cosine);
        }
        characters.addAll(Collections.nCopies(
                symmetry.spinFlip() ? 1 : 0, candidate.projector().spinFlip()));
        return characters;
    }

    private String describe(Candidate candidate) {
        if (candidate.isReal()) {
            return characters(candidate).toString();
        }
        return candidate.phases().stream()
                        .map(phase -> String.format(Locale.ROOT, "%.4g", phase))
                        .collect(Collectors.joining(", ", "exp(2 pi i [", "])"))
                + (symmetry.spinFlip() ? " and " + candidate.projector().spinFlip() : "");
    }

    private boolean balanced() {
        Electrons electrons = hamiltonian.electrons();
        return electrons.up() == electrons.down();
    }

    private static int flipOf(SpinProjection spin) {
        return Math.round(spin.spin()) % 2 == 0 ? 1 : -1;
    }
}
