package org.sjmf.plugins.nevpt2;

import java.util.Arrays;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;

/**
 * The amplitudes within two excitations of a determinant n, in a given unit. Ratios give them unless psi(n) is next to
 * zero; then each pair of electrons takes its ratios from a neighbour. One thread owns it.
 */
final class PairAmplitudes {
    /** Ratios from a smaller amplitude have too few digits. */
    private static final double SMALL = 1e-5;

    private final int orbitals;
    private final Walker walker;
    private final boolean[] filled;

    /** For each spin orbital i of the walker, its ratios to the orbitals of that spin, and 1 to itself. */
    private final double[][] singles;

    private int[] centre = {};
    private double logUnit;
    private double psi;

    PairAmplitudes(Wavefunction wavefunction) {
        orbitals = wavefunction.hamiltonian().orbitals();
        walker = wavefunction.walker(0);
        filled = new boolean[2 * orbitals];
        singles = new double[2 * orbitals][orbitals];
    }

    /** Goes to n, and returns psi(n) / exp(logUnit). */
    double centre(int[] occupied, double logUnit) {
        this.logUnit = logUnit;
        centre = occupied;
        Arrays.fill(filled, false);
        for (int i : occupied) {
            filled[i] = true;
        }
        psi = amplitude(occupied);
        if (Math.abs(psi) >= SMALL) {
            for (int i : occupied) {
                findSingles(i);
            }
        }
        return psi;
    }

    /** Whether n holds this spin orbital. */
    boolean isFilled(int spinOrbital) {
        return filled[spinOrbital];
    }

    /** &lt;n| i+ a |psi&gt; for an electron, in i, and the orbital q of its spin as a. */
    double single(int electron, int q) {
        int i = centre[electron];
        if (Math.abs(psi) >= SMALL) {
            return psi * singles[i][q];
        }
        int a = i / orbitals * orbitals + q;
        if (a != i && filled[a]) {
            return 0;
        }
        int[] target = centre.clone();
        target[electron] = a;
        return order(centre) * order(target) * amplitude(target);
    }

    /** Writes &lt;n| i+ j+ b a |psi&gt; for two electrons, in i and j, at {@code [(a % M) * M + b % M]}. */
    void pair(int first, int second, double[] block) {
        int i = centre[first];
        int j = centre[second];
        if (Math.abs(psi) >= SMALL) {
            fromWalker(i, j, psi, block);
            return;
        }
        int sign = order(centre);
        int[] target = centre.clone();
        for (int k = 0; k < block.length; k++) {
            int a = i / orbitals * orbitals + k / orbitals;
            int b = j / orbitals * orbitals + k % orbitals;
            block[k] = 0;
            if (a != b && (a == i || a == j || !filled[a]) && (b == i || b == j || !filled[b])) {
                target[first] = a;
                target[second] = b;
                double amplitude = amplitude(target);
                block[k] = amplitude == 0 ? 0 : sign * order(target) * amplitude;
                if (Math.abs(amplitude) >= SMALL) {
                    findSingles(a);
                    findSingles(b);
                    fromWalker(a, b, block[k], block);
                    return;
                }
            }
        }
    }

    private void findSingles(int i) {
        for (int q = 0; q < orbitals; q++) {
            int a = i / orbitals * orbitals + q;
            singles[i][q] = a == i ? 1 : walker.isOccupied(a) ? 0 : walker.ratio(i, a);
        }
    }

    /** The local values of i+ j+ b a at the walker, times a factor. If a or b is i or j, it is a single or less. */
    private void fromWalker(int i, int j, double factor, double[] block) {
        int p = i % orbitals;
        int r = j % orbitals;
        walker.ratios(i, j, block);
        for (int t = 0; t < orbitals; t++) {
            block[t * orbitals + r] = singles[i][t];
            block[p * orbitals + t] = singles[j][t];
        }
        if (i / orbitals == j / orbitals) {
            for (int t = 0; t < orbitals; t++) {
                block[r * orbitals + t] = -singles[i][t];
                block[t * orbitals + p] = -singles[j][t];
            }
        }
        for (int k = 0; k < block.length; k++) {
            block[k] *= factor;
        }
    }

    private double amplitude(int[] occupied) {
        return walker.reset(occupied) ? walker.sign() * Math.exp(walker.logAmplitude() - logUnit) : 0;
    }

    /** The sign of the permutation that sorts the orbitals. */
    private static int order(int[] occupied) {
        int inversions = 0;
        for (int k = 0; k < occupied.length; k++) {
            for (int l = 0; l < k; l++) {
                inversions += occupied[l] > occupied[k] ? 1 : 0;
            }
        }
        return inversions % 2 == 0 ? 1 : -1;
    }
}
