package org.sjmf.hamiltonian.symmetry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sjmf.api.InputException;

/**
 * A group with a character. The projector is the mean of {@code character(k)} times {@code elements().get(k)}; for a
 * complex character that projects on it and its conjugate together, which keeps amplitudes real.
 * Operations that differ only in the sign of every orbital count as one, and the identity comes first.
 */
public final class SymmetryGroup {
    /** A projected state costs as many states as the group has elements. */
    public static final int MAX_ORDER = 1 << 14;

    private static final double ROUNDING = 1e-9;

    private final List<SignedPermutation> elements = new ArrayList<>();
    private final List<Double> phases = new ArrayList<>();
    private final Map<SignedPermutation, Integer> index = new HashMap<>();

    private SymmetryGroup() {}

    /**
     * Every product of the generators; an {@link InputException} if no state can have these characters.
     *
     * @param electrons the total N: negating every orbital multiplies a state by (-1)^N
     * @param characters 1 or -1 for each generator
     */
    public static SymmetryGroup of(
            int orbitals, int electrons, List<SignedPermutation> generators, List<Integer> characters) {
        if (characters.size() != generators.size() || characters.stream().anyMatch(c -> Math.abs(c) != 1)) {
            throw new InputException("the symmetry has " + generators.size() + " generators, and needs a character of 1"
                    + " or -1 for each, but got " + characters);
        }
        return withPhases(
                        orbitals,
                        electrons,
                        generators,
                        characters.stream().map(c -> c < 0 ? 0.5 : 0).toList())
                .orElseThrow(
                        () -> new InputException(
                                "no state has the characters " + characters
                                        + ": products of the generators that are the same operation get opposite characters, as with -1 for an operation of odd order. Change a character, or leave out a generator"));
    }

    /** Every product of the generators, with all characters 1. */
    public static SymmetryGroup generatedBy(int orbitals, List<SignedPermutation> generators) {
        return of(orbitals, 0, generators, Collections.nCopies(generators.size(), 1));
    }

    /** The group in which each generator has the character exp(2 pi i phase), unless no state can have those. */
    public static Optional<SymmetryGroup> withPhases(
            int orbitals, int electrons, List<SignedPermutation> generators, List<Double> phases) {
        SymmetryGroup group = new SymmetryGroup();
        group.add(SignedPermutation.identity(orbitals), 0);
        for (int k = 0; k < group.order(); k++) {
            for (int g = 0; g < generators.size(); g++) {
                SignedPermutation product = group.elements.get(k).then(generators.get(g));
                double phase =
                        group.phases.get(k) + phases.get(g) + (electrons % 2 == 1 && product.sign(0) < 0 ? 0.5 : 0);
                if (!group.add(product.normalised(), phase)) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(group);
    }

    /** The phases that a state of so many electrons can have under one operation. */
    public static List<Double> phasesOf(SignedPermutation operation, int electrons) {
        int order = 1;
        SignedPermutation power = operation;
        for (; !power.normalised().equals(SignedPermutation.identity(operation.size())); order++) {
            if (order == MAX_ORDER) {
                throw tooLarge();
            }
            power = power.then(operation);
        }
        double first = electrons % 2 == 1 && power.sign(0) < 0 ? 0.5 : 0;
        double count = order;
        return IntStream.range(0, order).mapToObj(k -> (first + k) / count).toList();
    }

    private static InputException tooLarge() {
        return new InputException("the generators make more than " + MAX_ORDER + " operations; leave some out");
    }

    /** Whether an operation is a product of others, up to the sign of every orbital. */
    static boolean generates(List<SignedPermutation> generators, SignedPermutation operation) {
        return generatedBy(operation.size(), generators).index.containsKey(operation.normalised());
    }

    public int order() {
        return elements.size();
    }

    public List<SignedPermutation> elements() {
        return Collections.unmodifiableList(elements);
    }

    /** The real part of an element's character, with 0, 1 and -1 exact. */
    public double character(int element) {
        double cosine = Math.cos(2 * Math.PI * phases.get(element));
        return Math.abs(cosine - Math.rint(cosine)) < ROUNDING ? Math.rint(cosine) + 0.0 : cosine;
    }

    /** The phase in turns of an operation on so many electrons, if it is in the group. */
    Optional<Double> phaseOf(SignedPermutation operation, int electrons) {
        return Optional.ofNullable(index.get(operation.normalised()))
                .map(k -> phases.get(k) + (electrons % 2 == 1 && operation.sign(0) < 0 ? 0.5 : 0));
    }

    /** Returns false if the element is already there with the other character. */
    private boolean add(SignedPermutation element, double phase) {
        Integer known = index.putIfAbsent(element, order());
        if (known != null) {
            return Math.abs(Math.IEEEremainder(phases.get(known) - phase, 1)) < ROUNDING;
        }
        if (order() == MAX_ORDER) {
            throw tooLarge();
        }
        elements.add(element);
        phases.add(phase);
        return true;
    }
}
