package org.sjmf.hamiltonian.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.TwoBodyIntegrals;

/**
 * Finds symmetries that swap orbitals in pairs, from the integrals alone, so in any orientation and for any file. It
 * pairs orbitals one by one while the integrals that no sign can change agree.
 */
final class Involutions {
    /** Identical fragments far apart have countless symmetries, and a few of them do. */
    private static final int MAX_CANDIDATES = 512;

    private static final int MAX_TRIALS = 2_000_000;
    private static final int MAX_GENERATORS = 3;

    private final int m;
    private final Invariance invariance;
    private final BitSet[] parities;

    /** |h[p, q]|, (pp|qq) and (pq|pq). */
    private final double[][][] invariants;

    private final int[] images;
    private final List<int[]> candidates = new ArrayList<>();
    private int trials;

    Involutions(Hamiltonian hamiltonian) {
        m = hamiltonian.orbitals();
        invariance = new Invariance(hamiltonian);
        parities = IntStream.range(0, m).mapToObj(invariance::parities).toArray(BitSet[]::new);
        invariants = new double[3][m][m];
        TwoBodyIntegrals twoBody = hamiltonian.twoBody();
        for (int p = 0; p < m; p++) {
            for (int q = 0; q < m; q++) {
                invariants[0][p][q] = Math.abs(hamiltonian.oneBody(p, q));
                invariants[1][p][q] = twoBody.get(p, p, q, q);
                invariants[2][p][q] = twoBody.get(p, q, p, q);
            }
        }
        images = new int[m];
        Arrays.fill(images, -1);
    }

    List<SignedPermutation> commuting() {
        extend(0);
        candidates.sort(Comparator.comparingLong(Involutions::fixedPoints));
        List<SignedPermutation> plain = new ArrayList<>();
        List<SignedPermutation> generators = new ArrayList<>();
        for (int[] candidate : candidates) {
            SignedPermutation swap = SignedPermutation.of(candidate);
            if (generators.size() < MAX_GENERATORS && commutes(swap, plain) && !SymmetryGroup.generates(plain, swap)) {
                invariance
                        .withSigns(candidate)
                        .filter(g -> commutes(g, generators))
                        .ifPresent(g -> {
                            plain.add(swap);
                            generators.add(g);
                        });
            }
        }
        return generators;
    }

    private void extend(int p) {
        if (p == m) {
            candidates.add(images.clone());
        } else if (images[p] >= 0) {
            extend(p + 1);
        } else {
            for (int q = m - 1; q >= p && candidates.size() < MAX_CANDIDATES && trials < MAX_TRIALS; q--) {
                // Swapping orbitals of different parities, as px with py, would lead out of the sampled sector.
                if (images[q] < 0 && parities[p].equals(parities[q])) {
                    trials++;
                    images[p] = q;
                    images[q] = p;
                    if (agrees(p)) {
                        extend(p + 1);
                    }
                    images[p] = -1;
                    images[q] = -1;
                }
            }
        }
    }

    private boolean agrees(int p) {
        for (double[][] values : invariants) {
            for (int r = 0; r < m; r++) {
                if (images[r] >= 0 && Math.abs(values[p][r] - values[images[p]][images[r]]) > Invariance.TOLERANCE) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean commutes(SignedPermutation g, List<SignedPermutation> others) {
        return others.stream().allMatch(other -> g.then(other).equals(other.then(g)));
    }

    private static long fixedPoints(int[] images) {
        return IntStream.range(0, images.length).filter(p -> images[p] == p).count();
    }
}
