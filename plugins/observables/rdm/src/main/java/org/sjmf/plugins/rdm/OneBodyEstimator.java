package org.sjmf.plugins.rdm;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.sjmf.api.Bundle;
import org.sjmf.api.CalculationException;
import org.sjmf.api.NdArray;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Walker;

/** Measures &lt;p+ q&gt;, for each spin or summed. */
final class OneBodyEstimator implements Observable.Estimator {
    private static final String OCCUPATIONS = "natural_occupations";

    private final int orbitals;
    private final int electrons;
    private final boolean bySpin;

    OneBodyEstimator(Hamiltonian hamiltonian, boolean bySpin) {
        orbitals = hamiltonian.orbitals();
        electrons = hamiltonian.electrons().total();
        this.bySpin = bySpin;
    }

    @Override
    public void add(Walker walker, double weight, double[] sums) {
        for (int electron = 0; electron < electrons; electron++) {
            int i = walker.orbitalOf(electron);
            int first = i - i % orbitals;
            int row = (bySpin ? i : i % orbitals) * orbitals;
            sums[row + i % orbitals] += weight;
            for (int q = 0; q < orbitals; q++) {
                if (!walker.isOccupied(first + q)) {
                    sums[row + q] += weight * walker.ratio(i, first + q);
                }
            }
        }
    }

    @Override
    public Bundle arrays(double[] means) {
        double[] matrices = new double[means.length];
        double[] summed = new double[orbitals * orbitals];
        for (int from = 0; from < means.length; from += summed.length) {
            for (int p = 0; p < orbitals; p++) {
                for (int q = 0; q < orbitals; q++) {
                    double value = (means[from + p * orbitals + q] + means[from + q * orbitals + p]) / 2;
                    matrices[from + p * orbitals + q] = value;
                    summed[p * orbitals + q] += value;
                }
            }
        }
        Bundle matrix = bySpin
                ? Bundle.EMPTY.with("rdm1s", NdArray.real(matrices, 2, orbitals, orbitals))
                : Bundle.EMPTY.with("rdm1", NdArray.real(matrices, orbitals, orbitals));
        return matrix.with(OCCUPATIONS, descendingEigenvalues(summed));
    }

    @Override
    public void report(Bundle arrays, StepContext context) {
        for (String name : new String[] {OCCUPATIONS, OCCUPATIONS + "_error"}) {
            context.result(name, Arrays.stream(arrays.get(name).real()).boxed().toList());
        }
    }

    private double[] descendingEigenvalues(double[] matrix) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(orbitals, false, true);
        if (!eigen.decompose(DMatrixRMaj.wrap(orbitals, orbitals, matrix))) {
            throw new CalculationException("the one-body density matrix could not be diagonalised; draw more samples");
        }
        double[] negated = new double[orbitals];
        Arrays.setAll(negated, k -> -eigen.getEigenvalue(k).real);
        return Arrays.stream(negated).sorted().map(value -> -value).toArray();
    }
}
