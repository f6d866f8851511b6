package org.sjmf.engine.form;

import java.util.BitSet;
import org.ejml.data.ZMatrixRMaj;
import org.sjmf.api.wavefunction.Form;
import org.sjmf.api.wavefunction.Placement;
import org.sjmf.linalg.Vectors;

/** Goes between the matrices of a {@link Form} and its values: the real and imaginary parts of each parameter in turn. */
public final class Forms {
    private Forms() {}

    public static boolean isPairing(Form form) {
        return form.kind() == Form.Kind.PFAFFIAN;
    }

    /** The first column of the matrix that is an orbital, of a determinant or unpaired. */
    static int firstOrbital(Form form) {
        return isPairing(form) ? 2 * form.orbitals() : 0;
    }

    static int pairs(Form form) {
        return (form.electrons().total() - form.matrix().columns() + firstOrbital(form)) / 2;
    }

    /** The degree of phi as a polynomial in the matrix. */
    public static int degree(Form form) {
        return form.electrons().total() - pairs(form);
    }

    /** Whether phi is an eigenstate of Sz, with the electrons' value, before any projection. */
    public static boolean isCollinear(Form form) {
        int m = form.orbitals();
        int excess = 0;
        for (int column = 0; column < form.matrix().columns(); column++) {
            BitSet rows = support(form, column);
            boolean up = rows.previousSetBit(m - 1) >= 0;
            boolean down = rows.nextSetBit(m) >= 0;
            if (column < firstOrbital(form) ? (column < m ? up : down) : up && down) {
                return false;
            }
            excess += column < firstOrbital(form) ? 0 : up ? 1 : -1;
        }
        return excess == form.electrons().up() - form.electrons().down();
    }

    /** The spin orbitals on which a column is not always zero. */
    static BitSet support(Form form, int column) {
        BitSet rows = new BitSet();
        for (int p = 0; p < 2 * form.orbitals(); p++) {
            rows.set(p, form.matrix().code(p, column) != Placement.ZERO);
        }
        return rows;
    }

    public static ZMatrixRMaj fill(Placement placement, double[] values, double scale) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(placement.rows(), placement.columns());
        for (int p = 0, k = 0; p < matrix.numRows; p++) {
            for (int q = 0; q < matrix.numCols; q++, k += 2) {
                int code = placement.code(p, q);
                if (code != Placement.ZERO) {
                    matrix.data[k] = Integer.signum(code) * scale * values[2 * Math.abs(code) - 2];
                    matrix.data[k + 1] = Integer.signum(code) * scale * values[2 * Math.abs(code) - 1];
                }
            }
        }
        return matrix;
    }

    /** The values of the nearest matrix that has the form. */
    public static double[] nearest(Form form, ZMatrixRMaj matrix) {
        double[] values = new double[2 * form.matrix().parameters()];
        read(form.matrix(), matrix, values);
        return values;
    }

    /** Sets each value that the matrix holds to the mean of its entries. */
    public static void read(Placement placement, ZMatrixRMaj matrix, double[] values) {
        int[] counts = new int[values.length];
        for (int k = 0; k < 2 * matrix.getNumElements(); k++) {
            int code = placement.code(k / 2 / matrix.numCols, k / 2 % matrix.numCols);
            if (code != Placement.ZERO) {
                int at = 2 * Math.abs(code) - 2 + k % 2;
                double entry = Integer.signum(code) * matrix.data[k];
                values[at] = counts[at]++ == 0 ? entry : values[at] + (entry - values[at]) / counts[at];
            }
        }
    }

    /** Whether these values give the matrix, up to rounding. */
    public static boolean give(Placement placement, double[] values, ZMatrixRMaj matrix) {
        double[] error = Vectors.plus(fill(placement, values, 1).data, -1, matrix.data);
        return Vectors.maxAbs(error) <= 1e-10 * Vectors.maxAbs(matrix.data);
    }
}
