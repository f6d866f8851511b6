package org.sjmf.plugins.correlation;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.lattice.LatticeGeometry;

/** Measures &lt;x_i x_j&gt;, where each electron adds to the x of its orbital a value that depends on its spin. */
final class PairEstimator implements Observable.DiagonalEstimator {
    private final String name;
    private final Hamiltonian hamiltonian;
    private final double up;
    private final double down;
    private final double[] x;
    private @Nullable Shells shells;

    PairEstimator(String name, Hamiltonian hamiltonian, double up, double down) {
        this.name = name;
        this.hamiltonian = hamiltonian;
        this.up = up;
        this.down = down;
        x = new double[hamiltonian.orbitals()];
    }

    @Override
    public void add(int[] occupied, double weight, double[] sums) {
        int orbitals = x.length;
        Arrays.fill(x, 0);
        for (int orbital : occupied) {
            x[orbital % orbitals] += orbital < orbitals ? up : down;
        }
        for (int p = 0; p < orbitals; p++) {
            double factor = weight * x[p];
            for (int q = 0; factor != 0 && q <= p; q++) {
                sums[p * orbitals + q] += factor * x[q];
            }
        }
    }

    @Override
    public Bundle arrays(double[] means) {
        int orbitals = x.length;
        double[] matrix = new double[means.length];
        for (int p = 0; p < orbitals; p++) {
            for (int q = 0; q < orbitals; q++) {
                matrix[p * orbitals + q] = means[Math.max(p, q) * orbitals + Math.min(p, q)];
            }
        }
        Bundle arrays = Bundle.EMPTY.with(name, NdArray.real(matrix, orbitals, orbitals));
        return hasGeometry() ? arrays.with(name + "_by_distance", shells().average(matrix)) : arrays;
    }

    @Override
    public void report(Bundle arrays, StepContext context) {
        TurnedSites.warn(name, new LatticeGeometry(hamiltonian), context);
        if (!hasGeometry()) {
            return;
        }
        double[] values = arrays.get(name + "_by_distance").real();
        double[] errors = arrays.get(name + "_by_distance_error").real();
        StringBuilder csv = new StringBuilder("distance,pairs,value,error\n");
        for (int shell = 0; shell < values.length; shell++) {
            csv.append(String.format(
                    Locale.ROOT,
                    "%.6f,%d,%.10f,%.3e\n",
                    shells().distance(shell),
                    shells().pairs(shell),
                    values[shell],
                    errors[shell]));
        }
        context.write(name + ".csv", csv.toString());
    }

    private boolean hasGeometry() {
        return hamiltonian.annotations().has(Hamiltonian.POSITIONS);
    }

    /** Only the estimator that makes the results needs them. */
    private Shells shells() {
        if (shells == null) {
            LatticeGeometry geometry = new LatticeGeometry(hamiltonian);
            shells = new Shells(geometry.positions(), geometry.periods());
        }
        return shells;
    }
}
