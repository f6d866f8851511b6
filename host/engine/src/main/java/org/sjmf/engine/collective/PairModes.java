package org.sjmf.engine.collective;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.CollectiveModes;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.reference.GaussianReference;
import org.sjmf.linalg.Vectors;

/**
 * The collective modes of a Jastrow and a determinant, by {@link PairClasses}. For each class, one mode raises the
 * Jastrow. For the nearest, another applies to the orbitals that part of their own density matrix rho, and so keeps
 * whatever order they have. For the very nearest, a third applies i [g, rho], where g is Sz times each orbital's moment.
 * That breaks time reversal, which the projection on K then restores.
 */
public final class PairModes implements CollectiveModes {
    /** Further classes hold almost none of the density matrix. */
    private static final int MOST_DENSITY_MODES = 32;

    /** Those on a site and on a bond. */
    private static final int CURRENT_MODES = 4;

    private final PairClasses classes;
    private final Jastrow jastrow;
    private final int jastrowFrom;
    private final int parameters;
    private final int size;
    private final @Nullable GaussianReference determinant;

    /** The orbitals, as a real matrix with two columns for each, and the real part of their density matrix. */
    private final DMatrixRMaj orbitals;

    private final DMatrixRMaj density;

    /** Of so many parameters, those of the terms come first. */
    public PairModes(Hamiltonian hamiltonian, List<Reference> terms, Jastrow jastrow, int jastrowFrom, int parameters) {
        this.jastrow = jastrow;
        this.jastrowFrom = jastrowFrom;
        this.parameters = parameters;
        classes = new PairClasses(hamiltonian);
        size = 2 * hamiltonian.orbitals();
        determinant =
                terms.size() == 1 && terms.get(0) instanceof GaussianReference only && !only.pairing() ? only : null;
        ZMatrixRMaj matrix = determinant == null ? new ZMatrixRMaj(size, 1) : determinant.matrix();
        orbitals = DMatrixRMaj.wrap(size, 2 * matrix.numCols, matrix.data);
        density = CommonOps_DDRM.multTransB(orbitals, orbitals, null);
        CommonOps_DDRM.divide(density, Math.max(CommonOps_DDRM.elementMaxAbs(density), Double.MIN_NORMAL));
    }

    @Override
    public int count() {
        return jastrowModes()
                + (determinant == null ? 0 : CURRENT_MODES + Math.min(MOST_DENSITY_MODES, jastrowModes()));
    }

    @Override
    public boolean areNew() {
        return jastrow.parameterCount() > 0 && Vectors.maxAbs(jastrow.parameters()) == 0;
    }

    @Override
    public double[] mode(int number) {
        if (determinant == null || number < jastrowModes()) {
            double[] v = new double[size * size];
            Arrays.setAll(v, k -> classes.ofSpinOrbitals(k / size, k % size) == number ? 1 : 0);
            return placed(jastrow.nearestParameters(v), jastrowFrom);
        }
        int place = number - jastrowModes();
        boolean current = place < CURRENT_MODES;
        return placed(determinant.parametersOf(turned(current ? place : place - CURRENT_MODES, current)), 0);
    }

    @Override
    public double[] bounded(double[] all) {
        if (!Vectors.isFinite(all)) {
            return all;
        }
        Jastrow next =
                jastrow.withParameters(Arrays.copyOfRange(all, jastrowFrom, jastrowFrom + jastrow.parameterCount()));
        return Vectors.plus(all, -1, placed(Segregation.excess(next, size), jastrowFrom));
    }

    private int jastrowModes() {
        return 2 * classes.count();
    }

    private double[] placed(double[] part, int from) {
        double[] all = new double[parameters];
        System.arraycopy(part, 0, all, from, part.length);
        return all;
    }

    /** The orbitals, multiplied by one class of the elements of rho or of i [g, rho]. */
    private ZMatrixRMaj turned(int pairClass, boolean current) {
        int width = orbitals.numCols;
        ZMatrixRMaj change = new ZMatrixRMaj(size, width / 2);
        for (int p = 0; p < size; p++) {
            for (int q = 0; q < size; q++) {
                if (classes.ofSpinOrbitals(p, q) == pairClass) {
                    double re = current ? 0 : density.get(p, q);
                    double im = current ? (signedMoment(p) - signedMoment(q)) * density.get(p, q) : 0;
                    for (int k = 0; k < width; k += 2) {
                        change.data[p * width + k] += re * orbitals.get(q, k) - im * orbitals.get(q, k + 1);
                        change.data[p * width + k + 1] += re * orbitals.get(q, k + 1) + im * orbitals.get(q, k);
                    }
                }
            }
        }
        return change;
    }

    /** The moment along x, which is where a mean field's spins are turned to, with the sign of Sz. */
    private double signedMoment(int p) {
        int m = size / 2;
        return (p < m ? 1 : -1) * density.get(p % m, p % m + m);
    }
}
