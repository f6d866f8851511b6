package org.sjmf.hamiltonian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.linalg.Matrices;
import org.sjmf.platform.machine.Memory;

/** Expresses a Hamiltonian in other orthonormal orbitals. */
public final class OrbitalRotation {
    /** Smaller integrals are round-off. Dropping them keeps the Hamiltonian's parities exact. */
    public static final double NEGLIGIBLE = 1e-11;

    private static final double ROUND_OFF = 1e-13;

    private OrbitalRotation() {}

    /**
     * The Hamiltonian in new orbitals, with its rotation annotation brought up to date and its positions dropped.
     *
     * @param orbitals an orthogonal matrix whose rows are the new orbitals in the current ones
     */
    public static Hamiltonian apply(Hamiltonian hamiltonian, double[][] orbitals, Team team) {
        int m = hamiltonian.orbitals();
        double[][] t = Matrices.copy(orbitals);
        for (double[] row : t) {
            Arrays.setAll(row, q -> Math.abs(row[q]) < ROUND_OFF ? 0 : row[q]);
        }
        double[][] h = Matrices.transform(t, Matrices.fromFlat(hamiltonian.oneBody(), m));
        double[] oneBody = new double[m * m];
        Arrays.setAll(oneBody, k -> screened(h[Math.max(k / m, k % m)][Math.min(k / m, k % m)]));
        boolean permutes = Arrays.stream(t)
                        .flatMapToDouble(Arrays::stream)
                        .filter(x -> x != 0)
                        .count()
                == m;
        double[][] rotation = Matrices.multiply(t, Matrices.transpose(rotation(hamiltonian)));
        return new Hamiltonian(
                hamiltonian.electrons(),
                hamiltonian.coreEnergy(),
                oneBody,
                permutes ? permute(hamiltonian.twoBody(), t) : transform(hamiltonian.twoBody(), t, team),
                Bundle.EMPTY
                        .withAll(
                                AtomicOrbitals.PREFIX, hamiltonian.annotations().under(AtomicOrbitals.PREFIX))
                        .with(Hamiltonian.ROTATION, NdArray.real(Matrices.flat(Matrices.transpose(rotation)), m, m)));
    }

    /** The mean field in the new orbitals. */
    public static MeanField apply(MeanField meanField, double[][] orbitals) {
        int m = orbitals.length;
        double[][] c = Matrices.fromFlat(meanField.orbitals().real(), 2 * m);
        for (int first = 0; first < 2 * m; first += m) {
            System.arraycopy(Matrices.multiply(orbitals, Arrays.copyOfRange(c, first, first + m)), 0, c, first, m);
        }
        NdArray turned = NdArray.real(Matrices.flat(c), meanField.orbitals().shape());
        return new MeanField(meanField.type(), meanField.energy(), turned);
    }

    /** The matrix whose columns are the current orbitals in the imported ones. */
    public static double[][] rotation(Hamiltonian hamiltonian) {
        Bundle annotations = hamiltonian.annotations();
        return annotations.has(Hamiltonian.ROTATION)
                ? Matrices.fromFlat(annotations.get(Hamiltonian.ROTATION).real(), hamiltonian.orbitals())
                : Matrices.identity(hamiltonian.orbitals());
    }

    private static TwoBodyIntegrals permute(TwoBodyIntegrals integrals, double[][] t) {
        int m = t.length;
        int[] image = new int[m];
        double[] sign = new double[m];
        for (int p = 0; p < m; p++) {
            for (int q = 0; q < m; q++) {
                if (t[p][q] != 0) {
                    image[q] = p;
                    sign[q] = Math.signum(t[p][q]);
                }
            }
        }
        if (IntStream.range(0, m).allMatch(p -> image[p] == p && sign[p] > 0)) {
            return integrals;
        }
        Memory.require(24.0 * integrals.count(), "reordering the integrals");
        TwoBodyIntegrals.Builder builder = TwoBodyIntegrals.builder(m);
        integrals.forEach((p, q, r, s, value) ->
                builder.set(image[p], image[q], image[r], image[s], sign[p] * sign[q] * sign[r] * sign[s] * value));
        return builder.build();
    }

    /** Transforms rs for every pair pq that has integrals, and then pq for every new rs. */
    private static TwoBodyIntegrals transform(TwoBodyIntegrals integrals, double[][] t, Team team) {
        int m = t.length;
        int pairs = m * (m + 1) / 2;
        List<int[]> used = usedPairs(integrals);
        Memory.require(8.0 * used.size() * pairs + 6.0 * pairs * pairs, "rotating the integrals of " + m + " orbitals");
        double[][] half = new double[used.size()][];
        team.parallel(thread -> {
            double[][] block = new double[m][m];
            for (int k = thread; k < half.length; k += team.threads()) {
                for (int r = 0; r < m; r++) {
                    for (int s = 0; s <= r; s++) {
                        block[r][s] = integrals.get(used.get(k)[0], used.get(k)[1], r, s);
                        block[s][r] = block[r][s];
                    }
                }
                half[k] = transformPacked(t, block, m);
            }
        });
        TwoBodyIntegrals.Builder builder = TwoBodyIntegrals.builder(m);
        for (int p = 0; p < m; p++) {
            int first = p * (p + 1) / 2;
            double[][] rows = new double[p + 1][];
            team.parallel(thread -> {
                double[][] block = new double[m][m];
                for (int q = thread; q < rows.length; q += team.threads()) {
                    for (int k = 0; k < half.length; k++) {
                        int[] pair = used.get(k);
                        block[pair[0]][pair[1]] = half[k][first + q];
                        block[pair[1]][pair[0]] = half[k][first + q];
                    }
                    rows[q] = transformPacked(t, block, rows.length);
                }
            });
            for (int q = 0; q <= p; q++) {
                store(builder, p, q, rows[q], 0);
            }
        }
        return builder.build();
    }

    /** Stores (pq|rs) for every rs up to pq, which stand in that order from {@code offset} on. */
    public static void store(TwoBodyIntegrals.Builder builder, int p, int q, double[] values, int offset) {
        int at = offset;
        for (int r = 0; r <= p; r++) {
            for (int s = 0; s <= (r == p ? q : r); s++) {
                double value = screened(values[at++]);
                if (value != 0) {
                    builder.set(p, q, r, s, value);
                }
            }
        }
    }

    /** The pairs p &ge; q with any integral (pq|rs): only M of them on a Hubbard lattice. */
    public static List<int[]> usedPairs(TwoBodyIntegrals integrals) {
        int m = integrals.orbitals();
        boolean[][] used = new boolean[m][m];
        integrals.forEach((p, q, r, s, value) -> {
            used[p][q] = true;
            used[r][s] = true;
        });
        List<int[]> pairs = new ArrayList<>();
        for (int p = 0; p < m; p++) {
            for (int q = 0; q <= p; q++) {
                if (used[p][q]) {
                    pairs.add(new int[] {p, q});
                }
            }
        }
        return pairs;
    }

    /** The first rows of the lower triangle of T S T'. */
    private static double[] transformPacked(double[][] t, double[][] symmetric, int rows) {
        double[][] half = Matrices.transpose(Matrices.multiply(Arrays.copyOf(t, rows), symmetric));
        double[] packed = new double[rows * (rows + 1) / 2];
        double[] row = new double[rows];
        for (int r = 0; r < rows; r++) {
            Arrays.fill(row, 0);
            Matrices.addCombination(row, r + 1, t[r], half, t.length);
            System.arraycopy(row, 0, packed, r * (r + 1) / 2, r + 1);
        }
        return packed;
    }

    /** The value, or zero if it is negligible. */
    public static double screened(double value) {
        return Math.abs(value) < NEGLIGIBLE ? 0 : value;
    }
}
