package org.sjmf.hamiltonian.symmetry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sjmf.api.system.Hamiltonian;

/**
 * Sorts the symmetries of a graph into translations and a point group. Translations commute, leave no site in place
 * and move all sites about equally far. The point group turns them into each other, and holds none of them.
 */
final class GraphOperations implements SpaceGroup {
    /** That of the cube. It bounds the cost of a projection on a graph with countless symmetries. */
    private static final int LARGEST_POINT_GROUP = 48;

    private final Invariance invariance;
    private final Automorphisms graph;
    private final int m;
    private final int electrons;
    private final List<SignedPermutation> automorphisms;
    private final List<SignedPermutation> translations = new ArrayList<>();
    /** Every product of the translations. */
    private Set<SignedPermutation> shifts;

    GraphOperations(Hamiltonian hamiltonian) {
        invariance = new Invariance(hamiltonian);
        graph = new Automorphisms(hamiltonian);
        m = hamiltonian.orbitals();
        electrons = hamiltonian.electrons().total();
        automorphisms = graph.list().stream().map(SignedPermutation::of).toList();
        shifts = Set.of(SignedPermutation.identity(m));
        automorphisms.stream()
                .filter(g -> displacements(g).getMin() > 0
                        && displacements(g).getMax() <= 2 * displacements(g).getMin())
                .sorted(Comparator.comparingLong(g -> displacements(g).getSum()))
                .forEachOrdered(this::addIfIndependent);
    }

    @Override
    public List<SignedPermutation> translations() {
        return translations;
    }

    @Override
    public int periods() {
        return translations.size();
    }

    @Override
    public List<Double> phases(List<Integer> momentum) {
        return IntStream.range(0, periods())
                .mapToObj(k -> {
                    List<Double> possible = SymmetryGroup.phasesOf(translations.get(k), electrons);
                    return possible.get(Math.floorMod(momentum.get(k), possible.size()));
                })
                .toList();
    }

    /** Turns of high order come first, and fix the centre that the mirrors must share. */
    @Override
    public List<SignedPermutation> pointGroup() {
        Map<SignedPermutation, Integer> orders = new LinkedHashMap<>();
        automorphisms.forEach(
                g -> products(List.of(g), LARGEST_POINT_GROUP).ifPresent(powers -> orders.put(g, powers.size())));
        List<SignedPermutation> candidates = new ArrayList<>(orders.keySet());
        candidates.sort(Comparator.comparing(orders::get, Comparator.reverseOrder()));
        List<SignedPermutation> generators = new ArrayList<>();
        Set<SignedPermutation> group = Set.of(SignedPermutation.identity(m));
        for (SignedPermutation candidate : candidates) {
            Optional<Set<SignedPermutation>> larger = group.contains(candidate)
                    ? Optional.empty()
                    : products(with(generators, candidate), LARGEST_POINT_GROUP)
                            .filter(all -> all.stream().filter(shifts::contains).count() == 1);
            Optional<SignedPermutation> signed =
                    larger.filter(all -> normalises(candidate)).flatMap(all -> signed(candidate));
            if (signed.isPresent()) {
                generators.add(signed.get());
                group = larger.orElseThrow();
            }
        }
        return generators;
    }

    /** An operation of order two counts as a mirror, as a side of two sites counts as open. */
    private void addIfIndependent(SignedPermutation g) {
        int order = 1;
        for (int p = g.image(0); p != 0; p = g.image(p)) {
            order++;
        }
        int size = shifts.size() * order;
        if (order < 3
                || m % size != 0
                || !translations.stream()
                        .map(GraphOperations::plain)
                        .allMatch(t -> t.then(g).equals(g.then(t)))) {
            return;
        }
        Optional<Set<SignedPermutation>> larger = products(with(translations, g), size)
                .filter(all -> all.size() == size
                        && all.stream()
                                        .filter(t -> displacements(t).getMin() == 0)
                                        .count()
                                == 1);
        larger.flatMap(all -> signed(g)).ifPresent(translation -> {
            translations.add(translation);
            shifts = larger.orElseThrow();
        });
    }

    private boolean normalises(SignedPermutation g) {
        return translations.stream()
                .map(t -> plain(t).then(g))
                .allMatch(product -> shifts.stream()
                        .anyMatch(shift -> shift.image(g.image(0)) == product.image(0)
                                && g.then(shift).equals(product)));
    }

    /** The group that some operations generate without their signs, unless it has more than so many elements. */
    private Optional<Set<SignedPermutation>> products(List<SignedPermutation> generators, int most) {
        List<SignedPermutation> unsigned =
                generators.stream().map(GraphOperations::plain).toList();
        List<SignedPermutation> open = new ArrayList<>(List.of(SignedPermutation.identity(m)));
        Set<SignedPermutation> all = new HashSet<>(open);
        for (int k = 0; k < open.size() && all.size() <= most; k++) {
            for (SignedPermutation generator : unsigned) {
                SignedPermutation product = open.get(k).then(generator);
                if (all.add(product)) {
                    open.add(product);
                }
            }
        }
        return all.size() <= most ? Optional.of(all) : Optional.empty();
    }

    private IntSummaryStatistics displacements(SignedPermutation g) {
        return IntStream.range(0, m).map(p -> graph.distance(p, g.image(p))).summaryStatistics();
    }

    private Optional<SignedPermutation> signed(SignedPermutation g) {
        return invariance.withSigns(images(g));
    }

    private static SignedPermutation plain(SignedPermutation g) {
        return SignedPermutation.of(images(g));
    }

    private static int[] images(SignedPermutation g) {
        return IntStream.range(0, g.size()).map(g::image).toArray();
    }

    private static List<SignedPermutation> with(List<SignedPermutation> generators, SignedPermutation g) {
        return Stream.concat(generators.stream(), Stream.of(g)).toList();
    }
}
