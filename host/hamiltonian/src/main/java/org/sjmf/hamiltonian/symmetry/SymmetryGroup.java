package org.sjmf.hamiltonian.symmetry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sjmf.api.InputException;

/**
 * A group with a real character. The projector is the mean of {@code character(k)} times {@code elements().get(k)}.
 * Operations that differ only in the sign of every orbital count as one, and the identity comes first.
 */
public final class SymmetryGroup {
    /** A projected state costs as many states as the group has elements. */
    public static final int MAX_ORDER = 1 << 14;

    private final List<SignedPermutation> elements = new ArrayList<>();
    private final List<Integer> characters = new ArrayList<>();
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
        SymmetryGroup group = new SymmetryGroup();
        group.add(SignedPermutation.identity(orbitals), 1);
        for (int k = 0; k < group.order(); k++) {
            for (int g = 0; g < generators.size(); g++) {
                SignedPermutation product = group.elements.get(k).then(generators.get(g));
                int character = group.character(k) * characters.get(g) * (electrons % 2 == 0 ? 1 : product.sign(0));
                if (!group.add(product.normalised(), character)) {
                    throw new InputException(
                            "no state has the characters " + characters + ": products of the generators"
                                    + " that are the same operation get opposite characters, as with -1 for an operation of odd"
                                    + " order. Change a character, or leave out generator " + (g + 1));
                }
            }
        }
        return group;
    }

    /** Whether an operation is a product of others, up to the sign of every orbital. */
    static boolean generates(List<SignedPermutation> generators, SignedPermutation operation) {
        return of(operation.size(), 0, generators, Collections.nCopies(generators.size(), 1))
                .index
                .containsKey(operation.normalised());
    }

    public int order() {
        return elements.size();
    }

    public List<SignedPermutation> elements() {
        return Collections.unmodifiableList(elements);
    }

    public int character(int element) {
        return characters.get(element);
    }

    /** Returns false if the element is already there with the other character. */
    private boolean add(SignedPermutation element, int character) {
        Integer known = index.putIfAbsent(element, order());
        if (known != null) {
            return character(known) == character;
        }
        if (order() == MAX_ORDER) {
            throw new InputException("the generators make more than " + MAX_ORDER + " operations; leave some out");
        }
        elements.add(element);
        characters.add(character);
        return true;
    }
}
