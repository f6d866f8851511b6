package org.sjmf.plugins.backflow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;

/**
 * The pairs of orbitals between which backflow acts. Bonds of about one strength form a shell, and share parameters. Bond
 * k gives two links: 2 k from its first end, and 2 k + 1 from its second. Immutable.
 */
final class Bonds {
    static final int MOST_NEIGHBOURS = 12;

    private static final String ENDS = "backflow_bonds";
    private static final String COUPLINGS = "backflow_couplings";

    /** Unless their number is given, an orbital has at most so many neighbours, and only those near its strongest coupling. */
    private static final int MOST_FOUND = 6;

    private static final double WEAKEST = 0.3;

    /** Where two hops join orbitals that no hop does, their product counts this much, so that shells go by distance. */
    private static final double TWO_HOPS = 0.05;

    /** A shell reaches down to this share of its strongest coupling. */
    private static final double SHELL_WIDTH = 0.6;

    /** Weaker bonds all fall into the last shell. */
    private static final int MOST_SHELLS = 4;

    /** For each orbital: its neighbours, and the links to them. */
    final int[][] neighbours;

    final int[][] links;

    /** For each bond: its shell, and its coupling over the strongest there. */
    final int[] shells;

    final double[] shares;

    private final int[] ends;
    private final double[] couplings;

    private Bonds(int orbitals, int[] ends, double[] couplings) {
        this.ends = ends;
        this.couplings = couplings;
        links = new int[orbitals][];
        neighbours = new int[orbitals][];
        Arrays.setAll(
                links,
                p -> IntStream.range(0, ends.length)
                        .filter(link -> ends[link] == p)
                        .toArray());
        Arrays.setAll(
                neighbours,
                p -> Arrays.stream(links[p]).map(link -> ends[link ^ 1]).toArray());
        shells = new int[couplings.length];
        shares = new double[couplings.length];
        int shell = -1;
        double top = Double.POSITIVE_INFINITY;
        for (int bond : byStrength(couplings)) {
            if (Math.abs(couplings[bond]) < SHELL_WIDTH * top && shell < MOST_SHELLS - 1) {
                top = Math.abs(couplings[bond]);
                shell++;
            }
            shells[bond] = shell;
            shares[bond] = couplings[bond] / top;
        }
    }

    /** Joins each orbital to so many of those that it is most strongly coupled to. */
    static Bonds in(Hamiltonian hamiltonian, @Nullable Integer count) {
        double[][] coupling = couplings(hamiltonian);
        int m = coupling.length;
        int[] pairs = IntStream.range(0, m)
                .flatMap(p -> strongest(coupling[p], count).map(q -> Math.min(p, q) * m + Math.max(p, q)))
                .distinct()
                .sorted()
                .toArray();
        return new Bonds(
                m,
                Arrays.stream(pairs)
                        .flatMap(pair -> IntStream.of(pair / m, pair % m))
                        .toArray(),
                Arrays.stream(pairs)
                        .mapToDouble(pair -> coupling[pair / m][pair % m])
                        .toArray());
    }

    /** -h in the field of a uniform density, which cancels most of the nuclei's part, over its largest element. */
    private static double[][] couplings(Hamiltonian hamiltonian) {
        int m = hamiltonian.orbitals();
        double[] hopping = hamiltonian.oneBody();
        double filling = (double) hamiltonian.electrons().total() / m;
        hamiltonian.twoBody().forEach((p, q, r, s, value) -> {
            hopping[p * m + q] += r == s ? filling * value : 0;
            hopping[r * m + s] += p == q ? filling * value : 0;
        });
        double[] lower = hopping.clone();
        Arrays.setAll(hopping, k -> k / m == k % m ? 0 : lower[Math.max(k / m, k % m) * m + Math.min(k / m, k % m)]);
        double[][] once =
                Matrices.fromFlat(Vectors.times(-1 / Math.max(Vectors.maxAbs(hopping), Double.MIN_NORMAL), hopping), m);
        double[][] twice = Matrices.multiply(once, once);
        for (int p = 0; p < m; p++) {
            for (int q = 0; q < m; q++) {
                once[p][q] = once[p][q] == 0 && p != q ? TWO_HOPS * twice[p][q] : once[p][q];
            }
        }
        return once;
    }

    private static IntStream strongest(double[] row, @Nullable Integer count) {
        double least = count == null ? WEAKEST * Vectors.maxAbs(row) : 0;
        return Arrays.stream(byStrength(row))
                .limit(count == null ? MOST_FOUND : count)
                .filter(q -> Math.abs(row[q]) > least);
    }

    private static int[] byStrength(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -Math.abs(values[k])))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    static Bonds load(Bundle arrays, int orbitals) {
        NdArray array = arrays.get(ENDS);
        int[] shape = array.shape();
        if (array.type() != NdArray.Type.INTEGER
                || shape.length != 2
                || shape[1] != 2
                || Arrays.stream(array.integers()).anyMatch(p -> p < 0 || p >= orbitals)) {
            throw new InputException(
                    "the array '" + ENDS + "' must have rows of two orbitals, from 0 to " + (orbitals - 1));
        }
        int[] ends = Arrays.stream(array.integers()).mapToInt(Math::toIntExact).toArray();
        double[] couplings = arrays.finite(COUPLINGS, shape[0]).real();
        for (int bond = 0; bond < couplings.length; bond++) {
            if (ends[2 * bond] == ends[2 * bond + 1] || couplings[bond] == 0) {
                throw new InputException(
                        "row " + bond + " of '" + ENDS + "' must join two orbitals, with a coupling that is not 0");
            }
        }
        return new Bonds(orbitals, ends, couplings);
    }

    Bundle arrays() {
        return Bundle.EMPTY
                .with(ENDS, NdArray.integer(Arrays.stream(ends).asLongStream().toArray(), count(), 2))
                .with(COUPLINGS, couplings);
    }

    int count() {
        return couplings.length;
    }

    int shellCount() {
        return Arrays.stream(shells).max().orElse(-1) + 1;
    }

    int mostNeighbours() {
        return Arrays.stream(neighbours).mapToInt(list -> list.length).max().orElse(0);
    }
}
