package org.sjmf.engine.reference;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.sjmf.api.CalculationException;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.engine.form.ComplexMatrices;

/**
 * The mean field as a 2M x N matrix with a given spin symmetry. If it has less, its most occupied natural orbitals stand
 * in for it.
 */
final class MeanFieldOrbitals {
    private MeanFieldOrbitals() {}

    static ZMatrixRMaj of(Ansatz.Start start, MeanField.Type symmetry) {
        MeanField meanField = start.meanField();
        ZMatrixRMaj orbitals = ComplexMatrices.of(meanField.orbitals());
        if (meanField.type().compareTo(symmetry) <= 0
                && (start.complex() || !ComplexMatrices.hasImaginaryPart(orbitals.data))) {
            return orbitals;
        }
        Electrons electrons = start.hamiltonian().electrons();
        int m = orbitals.numRows / 2;
        ZMatrixRMaj natural = orbitals.createLike();
        if (symmetry == MeanField.Type.GHF) {
            place(density(orbitals, 0, 0, 2 * m), electrons.total(), natural, 0, 0);
            return natural;
        }
        ZMatrixRMaj alongZ = SpinAxis.turnedToZ(orbitals, electrons.up() - electrons.down());
        DMatrixRMaj up = density(alongZ, 0, 0, m);
        DMatrixRMaj down = density(alongZ, m, m, m);
        if (symmetry == MeanField.Type.RHF) {
            CommonOps_DDRM.addEquals(up, down);
            down = up;
        }
        place(up, electrons.up(), natural, 0, 0);
        place(down, electrons.down(), natural, m, electrons.up());
        return natural;
    }

    /** A square block of Re(c c^+). */
    static DMatrixRMaj density(ZMatrixRMaj orbitals, int firstRow, int firstColumn, int size) {
        // Read as a real matrix twice as wide, c gives the real part by a plain product.
        DMatrixRMaj wide = DMatrixRMaj.wrap(orbitals.numRows, 2 * orbitals.numCols, orbitals.data);
        return CommonOps_DDRM.multTransB(
                CommonOps_DDRM.extract(wide, firstRow, firstRow + size, 0, wide.numCols),
                CommonOps_DDRM.extract(wide, firstColumn, firstColumn + size, 0, wide.numCols),
                null);
    }

    private static void place(DMatrixRMaj density, int count, ZMatrixRMaj into, int firstRow, int firstColumn) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(density.numRows, true, true);
        if (!eigen.decompose(density.copy())) {
            throw new CalculationException(
                    "the mean field's natural orbitals did not converge; try another mean field");
        }
        int[] order = IntStream.range(0, density.numRows)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -eigen.getEigenvalue(k).real))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int k = 0; k < count; k++) {
            DMatrixRMaj orbital = eigen.getEigenVector(order[k]);
            for (int p = 0; p < density.numRows; p++) {
                into.setReal(firstRow + p, firstColumn + k, orbital.get(p));
            }
        }
    }
}
