package org.sjmf.engine.form;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.wavefunction.Placement;

/** Takes a derivative by the entries of a matrix to the gradient by its parameters, through any ties. Immutable. */
public final class Pullback {
    /** Where the free entries of each row begin, in the arrays below. */
    private final int[] starts;
    /** For each free entry: where its real part is in the matrix, its parameter, and the complex factor on that. */
    private final int[] sources;

    private final int[] targets;
    private final double[] factors;
    private final double[] emptyRow;

    public Pullback(Placement placement, @Nullable OrbitBasis ties) {
        int columns = placement.columns();
        starts = new int[placement.rows() + 1];
        sources = new int[placement.rows() * columns];
        targets = new int[sources.length];
        factors = new double[2 * sources.length];
        emptyRow = new double[2 * columns];
        int count = 0;
        for (int k = 0; k < sources.length; k++) {
            int code = placement.code(k / columns, k % columns);
            int value = Math.abs(code) - 1;
            if (code != Placement.ZERO && (ties == null || ties.coordinate(value) != OrbitBasis.NONE)) {
                sources[count] = 2 * k;
                targets[count] = ties == null ? value : ties.coordinate(value);
                factors[2 * count] = Integer.signum(code) * (ties == null ? 1 : ties.weight(2 * value));
                factors[2 * count + 1] = Integer.signum(code) * (ties == null ? 0 : ties.weight(2 * value + 1));
                count++;
            }
            starts[k / columns + 1] = count;
        }
    }

    /** Adds the gradient of Re sum(derivative * scale * entry), for complex or for real parameters. */
    public void add(double[] derivative, double scale, boolean complex, double[] gradient, int offset) {
        int length = emptyRow.length;
        for (int row = 0; row + 1 < starts.length; row++) {
            // One term has no derivative in the rows of the empty orbitals.
            if (!Arrays.equals(derivative, row * length, (row + 1) * length, emptyRow, 0, length)) {
                if (complex) {
                    addComplex(row, derivative, scale, gradient, offset);
                } else {
                    addReal(row, derivative, scale, gradient, offset);
                }
            }
        }
    }

    private void addComplex(int row, double[] derivative, double scale, double[] gradient, int offset) {
        for (int k = starts[row]; k < starts[row + 1]; k++) {
            double x = scale * derivative[sources[k]];
            double y = scale * derivative[sources[k] + 1];
            int at = offset + 2 * targets[k];
            gradient[at] += factors[2 * k] * x - factors[2 * k + 1] * y;
            gradient[at + 1] -= factors[2 * k] * y + factors[2 * k + 1] * x;
        }
    }

    private void addReal(int row, double[] derivative, double scale, double[] gradient, int offset) {
        for (int k = starts[row]; k < starts[row + 1]; k++) {
            gradient[offset + targets[k]] +=
                    scale * (factors[2 * k] * derivative[sources[k]] - factors[2 * k + 1] * derivative[sources[k] + 1]);
        }
    }
}
