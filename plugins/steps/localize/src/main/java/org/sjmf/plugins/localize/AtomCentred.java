package org.sjmf.plugins.localize;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.AtomicOrbitals;
import org.sjmf.linalg.Matrices;

/** Löwdin's atomic orbitals or their hybrids, atom by atom along a short path through the molecule. */
final class AtomCentred {
    private AtomCentred() {}

    /** The new orbitals, as rows in the Hamiltonian's current ones. */
    static double[][] orbitals(AtomicOrbitals basis, Hamiltonian hamiltonian, boolean hybrid) {
        double[][] all = hybrid ? Hybrids.of(basis, basis.in(hamiltonian)) : basis.in(hamiltonian);
        double[][] centres = basis.centres();
        int[] path = ShortPath.through(centres.length, (a, b) -> Matrices.norm(Hybrids.from(centres[a], centres[b])));
        int[] place = new int[path.length];
        for (int k = 0; k < path.length; k++) {
            place[path[k]] = k;
        }
        // Orbitals of one parity about the bond stand together, which gives longer runs of integrals.
        double[][] chosen = independent(all)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(k -> place[basis.atom(k)])
                        .thenComparingInt(k -> hybrid ? Math.abs(4 * basis.m(k) - 1) : 0))
                .map(k -> all[k])
                .toArray(double[][]::new);
        return Matrices.orthonormalise(chosen);
    }

    /** For each orbital, the position of the atom that holds most of it. */
    static NdArray positions(AtomicOrbitals basis, Hamiltonian hamiltonian) {
        double[][] overlaps = basis.in(hamiltonian);
        double[][] centres = basis.centres();
        double[][] positions = new double[hamiltonian.orbitals()][];
        for (int p = 0; p < positions.length; p++) {
            double[] weights = new double[centres.length];
            for (int k = 0; k < basis.count(); k++) {
                weights[basis.atom(k)] += overlaps[k][p] * overlaps[k][p];
            }
            positions[p] = centres[greatest(weights)];
        }
        return NdArray.real(Matrices.flat(positions), positions.length, 3);
    }

    /**
     * An active space, a frozen core or a dependent basis leaves fewer orbitals than atomic ones. Pivoted Gram-Schmidt
     * picks those that span the space best.
     */
    private static IntStream independent(double[][] orbitals) {
        int wanted = orbitals[0].length;
        if (wanted == orbitals.length) {
            return IntStream.range(0, wanted);
        }
        double[][] rest = Matrices.copy(orbitals);
        int[] picked = new int[wanted];
        for (int k = 0; k < wanted; k++) {
            picked[k] = greatest(Arrays.stream(rest).mapToDouble(Matrices::norm).toArray());
            double[] unit = rest[picked[k]].clone();
            Matrices.scale(unit, 1 / Matrices.norm(unit));
            for (double[] row : rest) {
                Matrices.add(row, -Matrices.dot(row, unit), unit);
            }
        }
        return Arrays.stream(picked).sorted();
    }

    /** The first of those that tie, so that round-off does not decide. */
    private static int greatest(double[] values) {
        int best = 0;
        for (int k = 1; k < values.length; k++) {
            best = values[k] > values[best] + 1e-6 ? k : best;
        }
        return best;
    }
}
