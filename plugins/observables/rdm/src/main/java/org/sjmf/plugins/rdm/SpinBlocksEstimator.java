package org.sjmf.plugins.rdm;

import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Walker;

/** Measures &lt;p+ r+ s q&gt; where p and q have one spin, and r and s the same or the other. */
final class SpinBlocksEstimator implements Observable.Estimator {
    private final int orbitals;
    private final PairValues pairs;

    SpinBlocksEstimator(Hamiltonian hamiltonian) {
        orbitals = hamiltonian.orbitals();
        pairs = new PairValues(hamiltonian);
    }

    /** The sums are by spins, p, r, q and s, and only for p before r in the order of the spin orbitals. */
    @Override
    public void add(Walker walker, double weight, double[] sums) {
        int[] occupied = pairs.begin(walker);
        for (int second = 0; second < occupied.length; second++) {
            for (int first = 0; first < second; first++) {
                int i = occupied[first];
                int j = occupied[second];
                double[] block = pairs.of(walker, occupied, first, second);
                int from = index(i / orbitals + j / orbitals, i % orbitals, j % orbitals, 0, 0);
                for (int k = 0; k < block.length; k++) {
                    sums[from + k] += weight * block[k];
                }
            }
        }
    }

    @Override
    public Bundle arrays(double[] means) {
        int m = orbitals;
        double[] rdm = new double[means.length];
        for (int at = 0; at < rdm.length; at++) {
            int spins = at / (m * m * m * m);
            int p = at / (m * m * m) % m;
            int q = at / (m * m) % m;
            int r = at / m % m;
            int s = at % m;
            rdm[at] = (local(means, spins, p, q, r, s) + local(means, spins, q, p, s, r)) / 2;
        }
        return Bundle.EMPTY.with("rdm2s", NdArray.real(rdm, 3, m, m, m, m));
    }

    private double local(double[] means, int spins, int p, int q, int r, int s) {
        return spins == 1 || p < r ? means[index(spins, p, r, q, s)] : means[index(spins, r, p, s, q)];
    }

    private int index(int spins, int p, int r, int q, int s) {
        return (((spins * orbitals + p) * orbitals + r) * orbitals + q) * orbitals + s;
    }
}
