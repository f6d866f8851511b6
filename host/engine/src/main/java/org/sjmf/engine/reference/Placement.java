package org.sjmf.engine.reference;

import java.util.function.IntBinaryOperator;
import org.ejml.data.ZMatrixRMaj;

/** Says for each entry of a matrix which complex parameter it holds, and with what sign. */
public final class Placement {
    /** The code of an entry that is always zero. */
    public static final int ZERO = 0;

    private final int rows;
    private final int columns;
    private final int[] codes;

    /** An entry's code is {@link #ZERO}, or plus or minus {@link #parameter}. */
    public Placement(int rows, int columns, IntBinaryOperator code) {
        this.rows = rows;
        this.columns = columns;
        codes = new int[rows * columns];
        for (int k = 0; k < codes.length; k++) {
            codes[k] = code.applyAsInt(k / columns, k % columns);
        }
    }

    /** The code of the k-th parameter. */
    public static int parameter(int k) {
        return k + 1;
    }

    /** A matrix of free entries, which hold the parameters from {@code first} on, row by row. */
    public static Placement dense(int rows, int columns, int first) {
        return new Placement(rows, columns, (row, column) -> parameter(first + row * columns + column));
    }

    /** An antisymmetric matrix, from the codes above its diagonal. */
    public static Placement antisymmetric(int size, IntBinaryOperator above) {
        return new Placement(
                size, size, (p, q) -> p == q ? ZERO : p < q ? above.applyAsInt(p, q) : -above.applyAsInt(q, p));
    }

    public int code(int row, int column) {
        return codes[row * columns + column];
    }

    int rows() {
        return rows;
    }

    int columns() {
        return columns;
    }

    /** One past the last parameter that this matrix holds. */
    public int parameters() {
        int count = 0;
        for (int code : codes) {
            count = Math.max(count, Math.abs(code));
        }
        return count;
    }

    /** The matrix for these values, given as real and imaginary parts in turn. */
    ZMatrixRMaj fill(double[] values, double scale) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns);
        for (int k = 0; k < codes.length; k++) {
            if (codes[k] != ZERO) {
                int at = 2 * Math.abs(codes[k]) - 2;
                matrix.data[2 * k] = Integer.signum(codes[k]) * scale * values[at];
                matrix.data[2 * k + 1] = Integer.signum(codes[k]) * scale * values[at + 1];
            }
        }
        return matrix;
    }

    /** Sets the values that this matrix holds. Returns whether it has this form, up to rounding. */
    boolean read(ZMatrixRMaj matrix, double[] values) {
        if (matrix.numRows != rows || matrix.numCols != columns) {
            return false;
        }
        double largest = 0;
        for (int k = 0; k < codes.length; k++) {
            largest = Math.max(largest, Math.abs(matrix.data[2 * k]) + Math.abs(matrix.data[2 * k + 1]));
            if (codes[k] != ZERO) {
                int at = 2 * Math.abs(codes[k]) - 2;
                values[at] = Integer.signum(codes[k]) * matrix.data[2 * k];
                values[at + 1] = Integer.signum(codes[k]) * matrix.data[2 * k + 1];
            }
        }
        double[] filled = fill(values, 1).data;
        for (int k = 0; k < filled.length; k++) {
            if (Math.abs(filled[k] - matrix.data[k]) > 1e-10 * largest) {
                return false;
            }
        }
        return true;
    }

    /** Adds the gradient of Re sum(derivative * entry), for complex or for real parameters. */
    void pullBack(double[] derivative, double scale, boolean complex, double[] gradient, int offset) {
        for (int k = 0; k < codes.length; k++) {
            int code = codes[k];
            if (code != ZERO) {
                double factor = code > 0 ? scale : -scale;
                if (complex) {
                    gradient[offset + 2 * Math.abs(code) - 2] += factor * derivative[2 * k];
                    gradient[offset + 2 * Math.abs(code) - 1] -= factor * derivative[2 * k + 1];
                } else {
                    gradient[offset + Math.abs(code) - 1] += factor * derivative[2 * k];
                }
            }
        }
    }
}
