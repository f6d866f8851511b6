package org.sjmf.plugins.sr;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.reference.GaussianReference;
import org.sjmf.engine.state.TrialState;
import org.sjmf.linalg.Vectors;
import org.sjmf.montecarlo.optimization.Jacobian;
import org.sjmf.montecarlo.optimization.UnusableSamples;

/**
 * A few dozen directions in parameter space that change all like parts of a large system alike. One batch determines
 * them, where the P parameters themselves need several times P samples.
 *
 * <p>For each of the {@link PairClasses}, one mode raises the Jastrow of those pairs. For the nearest, another applies
 * to a determinant's orbitals that part of their own density matrix, and so keeps whatever order the state has.
 */
final class CollectiveModes {
    private static final int MOST_ORBITAL_MODES = 32;

    private final TrialState state;
    private final PairClasses classes;
    private final int size;
    private final int jastrowModes;
    private final int orbitalModes;
    /** The orbitals, as a real matrix with two columns for each, and the real part of their density matrix. */
    private final DMatrixRMaj orbitals;

    private final DMatrixRMaj density;

    CollectiveModes(Wavefunction psi) {
        state = (TrialState) psi;
        classes = new PairClasses(psi.hamiltonian());
        size = 2 * psi.hamiltonian().orbitals();
        jastrowModes = 2 * classes.count();
        if (state.composition().sum().terms().size() == 1
                && state.composition().sum().terms().get(0) instanceof GaussianReference reference
                && !reference.pairing()) {
            ZMatrixRMaj matrix = reference.matrix();
            orbitals = DMatrixRMaj.wrap(size, 2 * matrix.numCols, matrix.data);
            orbitalModes = Math.min(MOST_ORBITAL_MODES, jastrowModes);
        } else {
            orbitals = new DMatrixRMaj(size, 1);
            orbitalModes = 0;
        }
        density = CommonOps_DDRM.multTransB(orbitals, orbitals, null);
        CommonOps_DDRM.divide(density, Math.max(CommonOps_DDRM.elementMaxAbs(density), Double.MIN_NORMAL));
    }

    /** Whether a state has a Jastrow that has never been optimised. */
    static boolean suit(Wavefunction psi) {
        Jastrow jastrow = ((TrialState) psi).jastrow();
        return jastrow.parameterCount() > 0 && Vectors.maxAbs(jastrow.parameters()) == 0;
    }

    /** Collective: the x among these modes that minimises |X x - target|^2, with each mode damped by the shift. */
    double[] fit(Jacobian batch, double[] target, double shift) {
        int count = jastrowModes + orbitalModes;
        double[][] changes = new double[count][];
        DMatrixRMaj metric = new DMatrixRMaj(count, count);
        DMatrixRMaj solution = new DMatrixRMaj(count, 1);
        double[] lengths = new double[count];
        for (int k = 0; k < count; k++) {
            double[] mode = mode(k);
            lengths[k] = Math.max(Math.sqrt(Vectors.dot(mode, mode)), Double.MIN_NORMAL);
            changes[k] = Vectors.times(1 / lengths[k], batch.times(mode));
            solution.set(k, Vectors.dot(changes[k], target));
            for (int l = 0; l <= k; l++) {
                metric.set(k, l, Vectors.dot(changes[k], changes[l]));
                metric.set(l, k, metric.get(k, l));
            }
        }
        batch.team().sum(metric.data);
        batch.team().sum(solution.data);
        IntStream.range(0, count).forEach(k -> metric.add(k, k, shift));
        if (!CommonOps_DDRM.solveSPD(metric, solution.copy(), solution)) {
            throw new UnusableSamples("the derivatives of the wavefunction are not finite");
        }
        double[] direction = new double[state.parameterCount()];
        for (int k = 0; k < count; k++) {
            direction = Vectors.plus(direction, solution.get(k) / lengths[k], mode(k));
        }
        return direction;
    }

    /** Made anew each time, as all of them together would take more memory than the samples. */
    private double[] mode(int number) {
        double[] mode = new double[state.parameterCount()];
        if (number < jastrowModes) {
            double[] v = new double[size * size];
            Arrays.setAll(v, k -> classes.ofSpinOrbitals(k / size, k % size) == number ? 1 : 0);
            double[] tied = state.jastrow().nearestParameters(v);
            System.arraycopy(tied, 0, mode, state.jastrowFrom(), tied.length);
        } else {
            double[] change = ((GaussianReference)
                            state.composition().sum().terms().get(0))
                    .parametersOf(turned(number - jastrowModes));
            System.arraycopy(change, 0, mode, 0, change.length);
        }
        return mode;
    }

    /** The orbitals, multiplied by one class of the density matrix's elements. */
    private ZMatrixRMaj turned(int pairClass) {
        int width = orbitals.numCols;
        ZMatrixRMaj change = new ZMatrixRMaj(size, width / 2);
        for (int p = 0; p < size; p++) {
            for (int q = 0; q < size; q++) {
                if (classes.ofSpinOrbitals(p, q) == pairClass) {
                    for (int k = 0; k < width; k++) {
                        change.data[p * width + k] += density.get(p, q) * orbitals.get(q, k);
                    }
                }
            }
        }
        return change;
    }
}
