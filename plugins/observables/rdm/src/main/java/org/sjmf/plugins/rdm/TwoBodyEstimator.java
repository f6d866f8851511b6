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
    private final PairValues pairs;
    private final int blockSize;

    TwoBodyEstimator(Hamiltonian hamiltonian, TextLayout text) {
        orbitals = hamiltonian.orbitals();
        this.text = text;
        pairs = new PairValues(hamiltonian);
        blockSize = orbitals * orbitals;
    }

    @Override
    public void add(Walker walker, double weight, double[] sums) {
        int[] occupied = pairs.begin(walker);
        for (int first = 0; first < occupied.length; first++) {
            for (int second = 0; second < first; second++) {
                boolean ordered = occupied[first] % orbitals >= occupied[second] % orbitals;
                int high = ordered ? first : second;
                int low = ordered ? second : first;
                double[] block = pairs.of(walker, occupied, high, low);
                int from = pair(occupied[high] % orbitals, occupied[low] % orbitals) * blockSize;
                for (int k = 0; k < blockSize; k++) {
                    sums[from + k] += weight * block[k];
                }
            }
        }
    }

    @Override
    public Bundle arrays(double[] means) {
        double[] rdm = new double[blockSize * blockSize];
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
        return (p >= r ? means[pair(p, r) * blockSize + q * orbitals + s] : 0)
                + (r >= p ? means[pair(r, p) * blockSize + s * orbitals + q] : 0);
    }

    private static int pair(int high, int low) {
        return high * (high + 1) / 2 + low;
    }
}
