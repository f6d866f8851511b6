package org.sjmf.engine.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.ZMatrixRMaj;
import org.sjmf.api.system.Electrons;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;

/**
 * Mixes the orbitals of a determinant into pairs, which leaves the determinant as it is. They are those of Youla's normal
 * form (Canad. J. Math. 13, 694) of the singlet pair field within the occupied space: each orbital with the one
 * nearest to its time reverse.
 */
public final class PairedOrbitals {
    /** No pair counts for less than this share of the strongest, which bounds the condition of the pairing matrix. */
    private static final double WEAKEST = 0.2;

    /** A vector that keeps less than this share of its length has no direction left. */
    private static final double ROUND_OFF = 1e-6;

    private PairedOrbitals() {}

    /**
     * Orbitals whose k-th up and k-th down columns are partners, and are the shorter the more the field pairs them.
     * Empty if the given ones are nearly dependent.
     *
     * @param keepsSign whether real orbitals must keep the sign of their determinant, at the cost of the weakest pair's
     */
    public static Optional<ZMatrixRMaj> of(ZMatrixRMaj orbitals, Electrons electrons, boolean keepsSign) {
        int n = orbitals.numCols;
        List<double[]> basis = new ArrayList<>();
        double logVolume = 0;
        for (int k = 0; k < n; k++) {
            double[] column = column(orbitals, k);
            logVolume += Math.log(extend(basis, column, ROUND_OFF * Matrices.norm(column)));
        }
        if (n == 0 || basis.size() < n) {
            return Optional.empty();
        }
        ZMatrixRMaj occupied = matrixOf(basis);
        ZMatrixRMaj within =
                ComplexMatrices.congruent(ComplexMatrices.transposed(occupied, -1), singlets(orbitals.numRows / 2));
        List<Eigenpair> modes = Eigenpair.of(ComplexMatrices.gram(within));
        double strongest = Math.sqrt(modes.get(0).value);
        List<double[]> found = new ArrayList<>();
        double[] lengths = new double[n];
        Arrays.fill(lengths, 1);
        for (Eigenpair mode : modes) {
            int first = found.size();
            if (extend(found, mode.vector, Math.sqrt(0.5 / n)) > 0) {
                // For a pair s (x y^T - y x^T), the field times x* is -s y.
                ZMatrixRMaj x = ComplexMatrices.transposed(matrixOf(found.subList(first, first + 1)), -1);
                double[] partner = ComplexMatrices.times(within, ComplexMatrices.transposed(x, 1)).data;
                double strength = extend(found, partner, ROUND_OFF * strongest);
                double share = strength > 0 ? Math.max(WEAKEST, strength / strongest) : WEAKEST;
                Arrays.fill(lengths, first, found.size(), 1 / Math.sqrt(share));
            }
        }
        int pairs = Math.min(electrons.up(), electrons.down());
        List<double[]> columns = new ArrayList<>(found);
        for (int k = 0; k < n; k++) {
            columns.set(place(k, pairs, electrons), Vectors.times(lengths[k], found.get(k)));
        }
        LogPfaffian change = determinant(matrixOf(columns));
        boolean real = !ComplexMatrices.hasImaginaryPart(orbitals.data);
        if (real && keepsSign && Math.cos(change.angle()) < 0) {
            Matrices.scale(columns.get(place(n - 1, pairs, electrons)), -1);
        }
        ZMatrixRMaj paired = ComplexMatrices.times(occupied, matrixOf(columns));
        paired.data = ComplexMatrices.times(
                Math.exp((logVolume - change.logSize()) / n), real ? 0 : -change.angle() / n, paired.data);
        return Optional.of(paired);
    }

    /** The column of the k-th orbital, where the pairs come first. */
    private static int place(int k, int pairs, Electrons electrons) {
        if (k < 2 * pairs) {
            return k / 2 + k % 2 * electrons.up();
        }
        return electrons.up() > pairs ? k - pairs : k;
    }

    /** The field that puts an up and a down electron on any one spatial orbital. It is the same in all real bases. */
    private static ZMatrixRMaj singlets(int orbitals) {
        ZMatrixRMaj field = new ZMatrixRMaj(2 * orbitals, 2 * orbitals);
        for (int p = 0; p < orbitals; p++) {
            field.setReal(p, orbitals + p, 1);
            field.setReal(orbitals + p, p, -1);
        }
        return field;
    }

    /** Adds the part of a vector outside an orthonormal set, if it is longer than the least. Returns its length, or 0. */
    private static double extend(List<double[]> set, double[] vector, double least) {
        double[] rest = vector.clone();
        for (double[] known : set) {
            double[] timesI = new double[known.length];
            Arrays.setAll(timesI, k -> k % 2 == 0 ? -known[k + 1] : known[k - 1]);
            Matrices.add(rest, -Matrices.dot(known, rest), known);
            Matrices.add(rest, -Matrices.dot(timesI, rest), timesI);
        }
        double length = Matrices.norm(rest);
        if (length > least) {
            set.add(Vectors.times(1 / length, rest));
            return length;
        }
        return 0;
    }

    /** det W is the Pfaffian of the matrix that has W between its even rows and its odd columns. */
    private static LogPfaffian determinant(ZMatrixRMaj w) {
        ZMatrixRMaj doubled = new ZMatrixRMaj(2 * w.numRows, 2 * w.numRows);
        for (int p = 0; p < w.numRows; p++) {
            for (int q = 0; q < w.numRows; q++) {
                doubled.set(2 * p, 2 * q + 1, w.getReal(p, q), w.getImag(p, q));
                doubled.set(2 * q + 1, 2 * p, -w.getReal(p, q), -w.getImag(p, q));
            }
        }
        return LogPfaffian.of(doubled);
    }

    private static double[] column(ZMatrixRMaj matrix, int k) {
        double[] column = new double[2 * matrix.numRows];
        Arrays.setAll(column, p -> matrix.data[matrix.getIndex(p / 2, k) + p % 2]);
        return column;
    }

    private static ZMatrixRMaj matrixOf(List<double[]> columns) {
        double[] rows = Matrices.flat(columns.toArray(double[][]::new));
        return ComplexMatrices.transposed(new ZMatrixRMaj(columns.size(), columns.get(0).length / 2, true, rows), 1);
    }
}
