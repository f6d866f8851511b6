package org.sjmf.plugins.rdm;

import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Walker;

/**
 * Measures &lt;p+ r+ s q&gt;. Each pair of electrons, in the orbitals p &ge; r, adds one M x M block over q and s; the
 * symmetries fill in the rest at the end.
 */
final class TwoBodyEstimator implements Observable.Estimator {
    private final int orbitals;
    private final TextLayout text;
    /** For each electron, &lt;i+ q&gt; for every empty q, and zero for the rest. */
    private final double[][] singles;

    private final double[] block;

    TwoBodyEstimator(Hamiltonian hamiltonian, TextLayout text) {
        orbitals = hamiltonian.orbitals();
        this.text = text;
        singles = new double[hamiltonian.electrons().total()][orbitals];
        block = new double[orbitals * orbitals];
    }

    @Override
    public void add(Walker walker, double weight, double[] sums) {
        int[] occupied = walker.occupied();
        for (int electron = 0; electron < occupied.length; electron++) {
            int i = occupied[electron];
            for (int q = 0; q < orbitals; q++) {
                int a = i - i % orbitals + q;
                singles[electron][q] = walker.isOccupied(a) ? 0 : walker.ratio(i, a);
            }
        }
        for (int first = 0; first < occupied.length; first++) {
            for (int second = 0; second < first; second++) {
                boolean ordered = occupied[first] % orbitals >= occupied[second] % orbitals;
                int high = ordered ? first : second;
                int low = ordered ? second : first;
                fillBlock(walker, occupied[high], occupied[low], singles[high], singles[low]);
                int from = pair(occupied[high] % orbitals, occupied[low] % orbitals) * block.length;
                for (int k = 0; k < block.length; k++) {
                    sums[from + k] += weight * block[k];
                }
            }
        }
    }

    /** The local values of i+ j+ s q, where q has the spin of i and s that of j. */
    private void fillBlock(Walker walker, int i, int j, double[] singlesOfI, double[] singlesOfJ) {
        int p = i % orbitals;
        int r = j % orbitals;
        walker.ratios(i, j, block);
        block[p * orbitals + r] += 1;
        for (int t = 0; t < orbitals; t++) {
            block[t * orbitals + r] += singlesOfI[t];
            block[p * orbitals + t] += singlesOfJ[t];
        }
        if (i / orbitals == j / orbitals) {
            block[r * orbitals + p] -= 1;
            for (int t = 0; t < orbitals; t++) {
                block[r * orbitals + t] -= singlesOfI[t];
                block[t * orbitals + p] -= singlesOfJ[t];
            }
        }
    }

    @Override
    public Bundle arrays(double[] means) {
        double[] rdm = new double[block.length * block.length];
        int at = 0;
        for (int p = 0; p < orbitals; p++) {
            for (int q = 0; q < orbitals; q++) {
                for (int r = 0; r < orbitals; r++) {
                    for (int s = 0; s < orbitals; s++) {
                        rdm[at++] = (local(means, p, q, r, s) + local(means, q, p, s, r)) / 2;
                    }
                }
            }
        }
        return Bundle.EMPTY.with("rdm2", NdArray.real(rdm, orbitals, orbitals, orbitals, orbitals));
    }

    @Override
    public void report(Bundle arrays, StepContext context) {
        text.write(arrays.get("rdm2"), context);
    }

    /** The mean local value of p+ r+ s q, from both orders of the two electrons. */
    private double local(double[] means, int p, int q, int r, int s) {
        return (p >= r ? means[pair(p, r) * block.length + q * orbitals + s] : 0)
                + (r >= p ? means[pair(r, p) * block.length + s * orbitals + q] : 0);
    }

    private static int pair(int high, int low) {
        return high * (high + 1) / 2 + low;
    }
}
