package org.sjmf.plugins.correlation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.hamiltonian.lattice.LatticeGeometry;
import org.sjmf.linalg.Vectors;
import org.sjmf.statistics.Bins;

/**
 * Measures the densities and their correlations on the sites, and transforms the means. Given a walker it adds the
 * spins' xy part, without which a state that is ordered in that plane would look disordered.
 */
final class StructureEstimator implements Observable.DiagonalEstimator {
    private static final String SPIN = "spin_structure_factor";
    private static final String VECTOR_SPIN = "vector_spin_structure_factor";
    private static final String CHARGE = "charge_structure_factor";

    private final Hamiltonian hamiltonian;
    private final MomentumGrid grid;
    private final int m;
    private final double[] n;
    private final double[] sz;

    /** Where each part of the local values starts. The triangles of n n, Sz Sz and the xy part follow the vectors. */
    private final int charges;

    private final int spins;
    private final int exchanges;

    StructureEstimator(Hamiltonian hamiltonian, MomentumGrid grid) {
        this.hamiltonian = hamiltonian;
        this.grid = grid;
        m = hamiltonian.orbitals();
        n = new double[m];
        sz = new double[m];
        charges = 2 * m;
        spins = charges + pair(m, 0);
        exchanges = spins + pair(m, 0);
    }

    /** The last value is the weight of the samples that had a walker. */
    static long size(int orbitals) {
        return 2L * orbitals + 3L * orbitals * (orbitals + 1) / 2 + 1;
    }

    @Override
    public void add(int[] occupied, double weight, double[] sums) {
        Arrays.fill(n, 0);
        Arrays.fill(sz, 0);
        for (int orbital : occupied) {
            n[orbital % m]++;
            sz[orbital % m] += orbital < m ? 0.5 : -0.5;
        }
        for (int p = 0; p < m; p++) {
            sums[p] += weight * n[p];
            sums[m + p] += weight * sz[p];
            int row = pair(p, 0);
            for (int q = 0; q <= p; q++) {
                sums[charges + row + q] += weight * n[p] * n[q];
                sums[spins + row + q] += weight * sz[p] * sz[q];
            }
        }
    }

    /** Sx Sx + Sy Sy swaps a lone down electron with a lone up one, and on one site is 2 Sz Sz. */
    @Override
    public void add(Walker walker, double weight, double[] sums) {
        add(walker.occupied(), weight, sums);
        for (int p = 0; p < m; p++) {
            sums[exchanges + pair(p, p)] += weight * 2 * sz[p] * sz[p];
            for (int q = 0; sz[p] < 0 && q < m; q++) {
                if (sz[q] > 0) {
                    sums[exchanges + pair(p, q)] -= weight / 2 * walker.ratio(q, p, m + p, m + q);
                }
            }
        }
        sums[sums.length - 1] += weight;
    }

    @Override
    public Bundle arrays(double[] means) {
        double[] charge = matrix(means, charges);
        double[] spin = matrix(means, spins);
        double filling = (double) hamiltonian.electrons().total() / m;
        Bundle arrays = Bundle.EMPTY
                .with(SPIN, grid.transform(spin))
                .with(CHARGE, grid.transform(fluctuations(charge, means, filling)))
                .with("density", Arrays.copyOf(means, m))
                .with("magnetization", Arrays.copyOfRange(means, m, 2 * m))
                .with("density_correlation", NdArray.real(charge, m, m))
                .with("spin_correlation", NdArray.real(spin, m, m));
        if (means[means.length - 1] == 0) {
            return arrays;
        }
        double[] product = Vectors.plus(spin, 1, matrix(means, exchanges));
        return arrays.with(VECTOR_SPIN, grid.transform(product))
                .with("vector_spin_correlation", NdArray.real(product, m, m));
    }

    @Override
    public Bundle constants() {
        return grid.arrays().withAll("", new BondList(hamiltonian, null).arrays(""));
    }

    @Override
    public void report(Bundle arrays, StepContext context) {
        TurnedSites.warn("structure_factor", new LatticeGeometry(hamiltonian), context);
        List<String> names =
                Stream.of(SPIN, CHARGE, VECTOR_SPIN).filter(arrays::has).toList();
        StringBuilder csv = new StringBuilder("qx,qy,qz");
        names.forEach(name -> csv.append(",%1$s,%1$s_error".formatted(name.replace("_structure_factor", ""))));
        for (int k = 0; k < grid.momenta().size(); k++) {
            double[] q = grid.momenta().get(k);
            csv.append(String.format(Locale.ROOT, "\n%.10f,%.10f,%.10f", q[0], q[1], q[2]));
            for (String name : names) {
                csv.append(String.format(
                        Locale.ROOT,
                        ",%.10f,%.3e",
                        arrays.get(name).real()[k],
                        arrays.get(name + Bins.ERROR).real()[k]));
            }
        }
        context.write("structure_factor.csv", csv + "\n");
    }

    /** Taken from the mean filling and not from each site's own, so that a static wave of charge has its peak. */
    private double[] fluctuations(double[] charge, double[] density, double filling) {
        double[] matrix = new double[m * m];
        Arrays.setAll(matrix, at -> charge[at] - filling * (density[at / m] + density[at % m] - filling));
        return matrix;
    }

    private double[] matrix(double[] means, int start) {
        double[] matrix = new double[m * m];
        Arrays.setAll(matrix, at -> means[start + pair(at / m, at % m)]);
        return matrix;
    }

    private static int pair(int p, int q) {
        return p >= q ? p * (p + 1) / 2 + q : q * (q + 1) / 2 + p;
    }
}
