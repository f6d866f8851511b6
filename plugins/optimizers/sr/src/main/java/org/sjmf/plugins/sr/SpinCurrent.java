package org.sjmf.plugins.sr;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.reference.GaussianReference;
import org.sjmf.engine.state.TrialState;

/**
 * Takes a real determinant with moments along x off the saddle point that it is for the K projection.
 *
 * <p>The energy is even in the imaginary part of the orbitals, so it has no gradient there, and noise finds the one
 * falling direction only in a small system. That direction is a current of Sz between unlike moments, with a slight
 * canting of the moments: i A, where A[p, q] = (g[p] - g[q]) density[p, q] and g = Sz times the orbital's moment.
 */
final class SpinCurrent {
    /** The norm of one push on orthonormal orbitals. After a large one, SR sheds the current before the Jastrow adapts. */
    private static final double PUSH = 0.08;
    /** The norm of the imaginary part at which pushes end. The overlap with the conjugate state is then about 0.7. */
    private static final double ENOUGH = 0.4;
    /** The canting, over that of a rigid twist of the spins, as in the optimised state of 18 Hubbard sites. */
    private static final double CANTING = 0.5;
    /** Limits the factor on A, so that moments which are only noise give almost no current. */
    private static final double MOST_FACTOR = 4;

    private static final int OPPOSITE_SPINS_ON_SITE = 1;
    private static final int EQUAL_SPINS_ON_BOND = 2;

    private SpinCurrent() {}

    /** A change of the parameters: zero unless the state is a determinant that may be complex, and is nearly real. */
    static double[] push(Wavefunction psi) {
        double[] change = new double[psi.parameterCount()];
        List<Reference> terms = ((TrialState) psi).composition().sum().terms();
        if (terms.size() == 1 && terms.get(0) instanceof GaussianReference reference && !reference.pairing()) {
            double[] part = reference.parametersOf(added(reference.matrix(), new PairClasses(psi.hamiltonian())));
            System.arraycopy(part, 0, change, 0, part.length);
        }
        return change;
    }

    private static ZMatrixRMaj added(ZMatrixRMaj orbitals, PairClasses classes) {
        ZMatrixRMaj added = new ZMatrixRMaj(orbitals.numRows, orbitals.numCols);
        DMatrixRMaj real = new DMatrixRMaj(orbitals.numRows, orbitals.numCols);
        double imaginary = 0;
        for (int k = 0; k < real.data.length; k++) {
            real.data[k] = orbitals.data[2 * k];
            imaginary = Math.hypot(imaginary, orbitals.data[2 * k + 1]);
        }
        double length = NormOps_DDRM.normF(real) / Math.sqrt(real.numCols);
        if (!(imaginary < ENOUGH * length)) {
            return added;
        }
        CommonOps_DDRM.divide(real, length);
        DMatrixRMaj density = CommonOps_DDRM.multTransB(real, real, null);
        DMatrixRMaj current = CommonOps_DDRM.mult(generator(density, classes), real, null);
        // Only the part outside the occupied space changes the state.
        CommonOps_DDRM.multAdd(-1, density, current.copy(), current);
        double factor = length * Math.min(MOST_FACTOR, PUSH / NormOps_DDRM.normF(current));
        for (int k = 0; k < current.data.length; k++) {
            added.data[2 * k + 1] = factor * current.data[k];
        }
        return added;
    }

    private static DMatrixRMaj generator(DMatrixRMaj density, PairClasses classes) {
        int m = density.numRows / 2;
        double[] g = new double[2 * m];
        for (int p = 0; p < m; p++) {
            g[p] = density.get(p, p + m);
            g[p + m] = -g[p];
        }
        DMatrixRMaj generator = new DMatrixRMaj(2 * m, 2 * m);
        for (int p = 0; p < 2 * m; p++) {
            for (int q = 0; q < 2 * m; q++) {
                double weight = switch (classes.ofSpinOrbitals(p, q)) {
                    case OPPOSITE_SPINS_ON_SITE -> CANTING;
                    case EQUAL_SPINS_ON_BOND -> 1;
                    default -> 0;
                };
                generator.set(p, q, weight * (g[p] - g[q]) * density.get(p, q));
            }
        }
        return generator;
    }
}
