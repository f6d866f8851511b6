package org.sjmf.montecarlo.overlap;

import java.util.Arrays;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;

/**
 * On samples n of one state: the local values &lt;n|O|other&gt; / &lt;n|sampled&gt; of 1 and of each p+ q. Their
 * variances are finite even at the nodes. One thread owns it.
 */
final class MixedEstimator {
    /** Where the sums stand: of the weight, the ratio, its size, and then any p+ q by spin, p and q. */
    static final int WEIGHT = 0;

    static final int RATIO = 1;
    static final int SIZE = 2;
    static final int MATRICES = 3;

    private final Walker other;
    private final double logScale;
    private final int orbitals;
    private final double[] sums;

    /** The other state is divided by the exponential of {@code logScale}, so that no ratio overflows. */
    MixedEstimator(Wavefunction other, double logScale, boolean matrices) {
        this.other = other.walker(0);
        this.logScale = logScale;
        orbitals = other.hamiltonian().orbitals();
        sums = new double[MATRICES + (matrices ? 2 * orbitals * orbitals : 0)];
    }

    void add(Walker sampled, double weight) {
        if (weight == 0) {
            return;
        }
        int[] occupied = sampled.occupied();
        double ratio = AmplitudeRatios.ratio(other, occupied, sampled, logScale);
        sums[WEIGHT] += weight;
        sums[RATIO] += weight * ratio;
        sums[SIZE] += weight * Math.abs(ratio);
        for (int e = 0; e < occupied.length && sums.length > MATRICES; e++) {
            int i = occupied[e];
            int first = i - i % orbitals;
            int row = MATRICES + i * orbitals - first;
            sums[row + i] += weight * ratio;
            for (int a = first; a < first + orbitals; a++) {
                if (!sampled.isOccupied(a)) {
                    sums[row + a] += weight * (ratio != 0 ? ratio * other.ratio(i, a) : hop(sampled, occupied, e, a));
                }
            }
        }
    }

    /** Where the other state is zero, as in another sector, it has no ratios, but its neighbours still count. */
    private double hop(Walker sampled, int[] occupied, int electron, int a) {
        int i = occupied[electron];
        int sign = 1;
        for (int p : occupied) {
            sign *= p > Math.min(i, a) && p < Math.max(i, a) ? -1 : 1;
        }
        int[] moved = occupied.clone();
        moved[electron] = a;
        return sign * AmplitudeRatios.ratio(other, moved, sampled, logScale);
    }

    /** The sums since the last call. */
    double[] drain() {
        double[] drained = sums.clone();
        Arrays.fill(sums, 0);
        return drained;
    }
}
