package org.sjmf.plugins.nevpt2;

import java.util.Arrays;
import org.sjmf.api.wavefunction.Wavefunction;

/**
 * The values of psi, E(p, q) psi and E(p, q) S psi at one determinant, where E is p+ q summed over spin. S runs over the
 * <em>symmetric operators</em>: 1, then E(j, b) + E(b, j) for j &gt; b and E(j, j). One thread owns it.
 */
final class Neighbourhood {
    private final int orbitals;
    private final PairAmplitudes amplitudes;
    private final int[] symmetric;
    private final double[] block;
    private final double[] one;
    private final double[] plain;
    private final double[][] two;
    private double singleSquares;
    private double doubleSquares;

    Neighbourhood(Wavefunction psi) {
        orbitals = psi.hamiltonian().orbitals();
        amplitudes = new PairAmplitudes(psi);
        symmetric = new int[orbitals * orbitals];
        Arrays.setAll(symmetric, k -> operator(k / orbitals, k % orbitals));
        block = new double[orbitals * orbitals];
        one = new double[orbitals * orbitals];
        plain = new double[operators(orbitals)];
        two = new double[orbitals * orbitals][plain.length];
    }

    /** The number of symmetric operators. */
    static int operators(int orbitals) {
        return 1 + orbitals * (orbitals + 1) / 2;
    }

    /** The index of the symmetric operator that holds E(j, b). */
    static int operator(int j, int b) {
        return operators(Math.max(j, b)) + Math.min(j, b);
    }

    /** Finds all values at a determinant, given in any order, in the unit exp(logUnit). */
    void visit(int[] occupied, double logUnit) {
        Arrays.fill(one, 0);
        Arrays.fill(plain, 0);
        plain[0] = amplitudes.centre(occupied, logUnit);
        singleSquares = 0;
        doubleSquares = 0;
        for (int electron = 0; electron < occupied.length; electron++) {
            int p = occupied[electron] % orbitals;
            for (int q = 0; q < orbitals; q++) {
                double value = amplitudes.single(electron, q);
                one[p * orbitals + q] += value;
                plain[symmetric[p * orbitals + q]] += value;
                singleSquares += p == q ? 0 : value * value;
            }
        }
        // E(p, a) E(j, b) is p+ j+ b a, plus E(p, b) if a is j.
        for (int k = 0; k < two.length; k++) {
            int a = k % orbitals;
            Arrays.fill(two[k], 0);
            two[k][0] = one[k];
            for (int b = 0; b < orbitals; b++) {
                two[k][symmetric[a * orbitals + b]] = one[k - a + b];
            }
        }
        for (int first = 0; first < occupied.length; first++) {
            for (int second = 0; second < first; second++) {
                amplitudes.pair(first, second, block);
                addBlock(occupied[first], occupied[second]);
            }
        }
    }

    double psi() {
        return plain[0];
    }

    /** E(p, q) psi at {@code [p * M + q]}. */
    double[] one() {
        return one;
    }

    /** S psi. */
    double[] plain() {
        return plain;
    }

    /** E(p, q) S psi. */
    double[] two(int p, int q) {
        return two[p * orbitals + q];
    }

    /** The sum of psi squared over the single excitations. */
    double singleSquares() {
        return singleSquares;
    }

    /** The same over the double excitations, where those of one spin count twice. */
    double doubleSquares() {
        return doubleSquares;
    }

    private void addBlock(int i, int j) {
        int rowOfI = i % orbitals * orbitals;
        int rowOfJ = j % orbitals * orbitals;
        int firstA = i / orbitals * orbitals;
        int firstB = j / orbitals * orbitals;
        for (int a = 0; a < orbitals; a++) {
            boolean moves = !amplitudes.isFilled(firstA + a);
            if (moves || firstA + a == i || firstA + a == j) {
                for (int b = 0; b < orbitals; b++) {
                    double value = block[a * orbitals + b];
                    two[rowOfI + a][symmetric[rowOfJ + b]] += value;
                    two[rowOfJ + b][symmetric[rowOfI + a]] += value;
                    doubleSquares += moves && !amplitudes.isFilled(firstB + b) ? value * value : 0;
                }
            }
        }
    }
}
