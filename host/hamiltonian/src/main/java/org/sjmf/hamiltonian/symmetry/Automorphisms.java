package org.sjmf.hamiltonian.symmetry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.lattice.LatticeGeometry;

/** The permutations of a graph's sites that keep its bonds and the sizes of their hoppings, by backtracking. */
final class Automorphisms {
    /** For each image of site 0. A cubic lattice has 48, and a complete graph more than could be listed. */
    private static final int MOST_PER_SITE = 64;

    private static final int MOST_TRIALS_PER_SITE = 1 << 18;

    private final Hamiltonian hamiltonian;
    private final int m;
    private final int[][] neighbours;
    private final int[][] distances;
    /** Equal for two sites if they have the same numbers of others at each distance. */
    private final int[] kinds;
    /** The sites, nearest to site 0 first, so that each has a placed neighbour unless it opens a new component. */
    private final int[] order;

    private final int[] images;
    private final boolean[] taken;
    private int trials;

    Automorphisms(Hamiltonian hamiltonian) {
        this.hamiltonian = hamiltonian;
        m = hamiltonian.orbitals();
        List<int[]> bonds = new LatticeGeometry(hamiltonian).bonds();
        neighbours = IntStream.range(0, m)
                .mapToObj(p -> bonds.stream()
                        .filter(bond -> bond[0] == p || bond[1] == p)
                        .mapToInt(bond -> bond[0] + bond[1] - p)
                        .sorted()
                        .toArray())
                .toArray(int[][]::new);
        distances = IntStream.range(0, m).mapToObj(this::distancesFrom).toArray(int[][]::new);
        kinds = Stream.of(distances)
                .mapToInt(row -> Arrays.hashCode(Arrays.stream(row).sorted().toArray()))
                .toArray();
        int[] roots = Stream.of(distances)
                .mapToInt(row -> IntStream.range(0, m)
                        .filter(q -> row[q] < m)
                        .findFirst()
                        .orElseThrow())
                .toArray();
        order = IntStream.range(0, m)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(p -> roots[p]).thenComparingInt(p -> distances[roots[p]][p]))
                .mapToInt(Integer::intValue)
                .toArray();
        images = new int[m];
        taken = new boolean[m];
    }

    /** The fewest bonds between two sites, or M if no path joins them. */
    int distance(int p, int q) {
        return distances[p][q];
    }

    /** By the image of site 0, and then of its neighbours. */
    List<int[]> list() {
        List<int[]> all = new ArrayList<>();
        Arrays.fill(images, -1);
        for (int image = 0; image < m; image++) {
            List<int[]> found = new ArrayList<>();
            trials = 0;
            place(0, image, found);
            all.addAll(found);
        }
        return all;
    }

    private void place(int depth, int image, List<int[]> found) {
        int p = order[depth];
        if (taken[image] || found.size() == MOST_PER_SITE || trials++ > MOST_TRIALS_PER_SITE || !fits(p, image)) {
            return;
        }
        images[p] = image;
        taken[image] = true;
        if (depth == m - 1) {
            found.add(images.clone());
        } else {
            for (int next : candidates(order[depth + 1])) {
                place(depth + 1, next, found);
            }
        }
        images[p] = -1;
        taken[image] = false;
    }

    private int[] candidates(int p) {
        for (int q : neighbours[p]) {
            if (images[q] >= 0) {
                return neighbours[images[q]];
            }
        }
        return order;
    }

    /** The distances to second neighbours end a wrong branch long before the bonds alone would. */
    private boolean fits(int p, int image) {
        if (kinds[p] != kinds[image]) {
            return false;
        }
        for (int q : neighbours[p]) {
            if (images[q] >= 0
                    && (distances[image][images[q]] != 1
                            || Math.abs(hopping(p, q) - hopping(image, images[q])) > Invariance.TOLERANCE)) {
                return false;
            }
            for (int r : neighbours[q]) {
                if (images[r] >= 0 && distances[p][r] != distances[image][images[r]]) {
                    return false;
                }
            }
        }
        return true;
    }

    private double hopping(int p, int q) {
        return Math.abs(hamiltonian.oneBody(p, q));
    }

    private int[] distancesFrom(int start) {
        int[] distance = new int[m];
        Arrays.fill(distance, m);
        distance[start] = 0;
        Deque<Integer> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            int p = open.remove();
            for (int q : neighbours[p]) {
                if (distance[q] == m) {
                    distance[q] = distance[p] + 1;
                    open.add(q);
                }
            }
        }
        return distance;
    }
}
