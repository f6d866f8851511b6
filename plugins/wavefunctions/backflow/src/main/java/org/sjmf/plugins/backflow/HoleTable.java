package org.sjmf.plugins.backflow;

import static org.sjmf.linalg.kernel.Kernels.LANES;

import java.util.Arrays;
import org.sjmf.linalg.kernel.Kernels;

/** T = c[holes] / A, which a {@link Change} of A updates. Strips of {@code LANES} rows hold a cell for each column. */
final class HoleTable {
    private static final int CELL = 2 * LANES;

    private final boolean complex;
    private final int columns;
    private final double[] data;

    /** Where each row's first real part is. */
    private final int[] starts;

    /** By the number of terms: 1 + V U for the change U V of A over itself, alone and beside V. */
    private final CellMatrix[] cores = new CellMatrix[Change.MOST_TERMS + 1];

    private final CellMatrix[] systems = new CellMatrix[Change.MOST_TERMS + 1];

    /** The two factors of an update: rows two by two, and the cells of one strip. */
    private final double[][] left;

    private final double[] right = new double[Change.MOST_TERMS * CELL];
    private final double[] expanded;

    /** For each entry of a change's columns: where it is in a row of T and in one of the core, and its weight. */
    private final int[] offsets;

    private final int[] targets;
    private final double[] weights;

    private boolean backwards;

    HoleTable(int holes, int electrons, boolean complex) {
        this.complex = complex;
        offsets = new int[Change.MOST_TERMS * electrons];
        targets = new int[offsets.length];
        weights = new double[offsets.length];
        columns = electrons;
        data = new double[(holes + LANES - 1) / LANES * columns * CELL];
        starts = new int[holes];
        Arrays.setAll(starts, q -> q / LANES * columns * CELL + q % LANES);
        Arrays.setAll(cores, terms -> new CellMatrix(terms, terms));
        Arrays.setAll(systems, terms -> new CellMatrix(terms, terms + columns));
        left = new double[Change.MOST_TERMS / 2][4 * columns];
        expanded = new double[2 * columns];
    }

    void set(int hole, int place, double re, double im) {
        data[starts[hole] + CELL * place] = re;
        data[starts[hole] + CELL * place + LANES] = im;
    }

    /** Re T[hole, place] - tangent Im T[hole, place]. */
    double real(int hole, int place, double tangent) {
        int at = starts[hole] + CELL * place;
        return data[at] - tangent * data[at + LANES];
    }

    /** A row over A, with real and imaginary parts in turn. It is lent until the next call. */
    double[] expand(SparseSum row) {
        Arrays.fill(expanded, 0);
        expanded[2 * row.place] = row.own;
        for (int s = 0; s < row.count; s++) {
            double weight = row.weights[s];
            for (int k = 0, from = starts[row.slots[s]]; k < expanded.length; k++, from += LANES) {
                expanded[k] += weight * data[from];
            }
        }
        return expanded;
    }

    /** Writes the two parts of the factor by which a change multiplies det A. */
    void ratio(Change change, double[] into) {
        fillCore(change, cores[change.terms]);
        cores[change.terms].determinant(into);
    }

    /** Begins Woodbury's update, and multiplies a number by that factor. False if the factor is zero. */
    boolean prepare(Change change, LogNumber determinant) {
        int terms = change.terms;
        CellMatrix system = systems[terms];
        fillCore(change, system);
        for (int r = 0; r < terms; r++) {
            double[] row = expand(change.rows[r]);
            for (int k = 0; k < columns; k++) {
                system.set(r, terms + k, row[2 * k], row[2 * k + 1]);
            }
        }
        if (!system.solve(determinant)) {
            return false;
        }
        for (int r = 0; r < terms; r++) {
            int step = (r | 1) < terms ? 4 : 2;
            for (int k = 0, to = 2 * (r % 2); k < columns; k++, to += step) {
                left[r / 2][to] = system.re(r, terms + k);
                left[r / 2][to + 1] = system.im(r, terms + k);
            }
        }
        return true;
    }

    /** Between {@link #prepare} and {@link #finish}: gives a hole's row to the orbital that an electron has left. */
    void replace(int hole, double[] row) {
        for (int k = 0; k < columns; k++) {
            set(hole, k, row[2 * k], row[2 * k + 1]);
        }
    }

    void finish(Change change) {
        int terms = change.terms;
        // To and fro, so that each update begins with the strips that are still in the cache.
        backwards = !backwards;
        for (int done = 0; done < data.length; done += CELL * columns) {
            int strip = backwards ? data.length - CELL * columns - done : done;
            for (int r = 0; r < terms; r++) {
                SparseSum column = change.columns[r];
                Kernels.BEST.multiply(column.weights[0], 0, data, strip + CELL * column.slots[0], right, CELL * r);
                for (int s = 1; s < column.count; s++) {
                    Kernels.BEST.multiplyAdd(
                            column.weights[s], 0, data, strip + CELL * column.slots[s], right, CELL * r, CELL);
                }
            }
            for (int r = 0; r + 1 < terms; r += 2) {
                Kernels.BEST.subtractRank2(data, strip, columns, left[r / 2], right, CELL * r);
            }
            if (terms % 2 == 1) {
                Kernels.BEST.subtractRank1(data, strip, columns, left[terms / 2], right, CELL * (terms - 1));
            }
        }
    }

    /** The entries of all columns stand in one list, since many short loops would cost more than their arithmetic. */
    private void fillCore(Change change, CellMatrix core) {
        int count = 0;
        for (int s = 0; s < change.terms; s++) {
            SparseSum column = change.columns[s];
            int l = 0;
            do {
                offsets[count] = CELL * column.slots[l];
                targets[count] = CellMatrix.place(s);
                weights[count++] = column.weights[l];
            } while (++l < column.count);
        }
        double[] to = core.data;
        Arrays.fill(to, 0);
        for (int r = 0, first = 0; r < change.terms; r++, first += core.length) {
            SparseSum row = change.rows[r];
            to[first + CellMatrix.place(r)] = 1;
            for (int l = 0; l < count && row.own != 0; l++) {
                to[first + targets[l]] += offsets[l] == CELL * row.place ? row.own * weights[l] : 0;
            }
            for (int k = 0; k < row.count; k += 4) {
                addFour(row, k, count, to, first);
            }
        }
    }

    /** Adds four entries of a row at once, or those that are left: each sum into the core must wait for the last. */
    private void addFour(SparseSum row, int k, int count, double[] core, int first) {
        int last = row.count - 1;
        int p = starts[row.slots[k]];
        int q = starts[row.slots[Math.min(k + 1, last)]];
        int r = starts[row.slots[Math.min(k + 2, last)]];
        int s = starts[row.slots[Math.min(k + 3, last)]];
        double a = row.weights[k];
        double b = k + 1 <= last ? row.weights[k + 1] : 0;
        double c = k + 2 <= last ? row.weights[k + 2] : 0;
        double d = k + 3 <= last ? row.weights[k + 3] : 0;
        double[] t = data;
        for (int l = 0; l < count; l++) {
            int re = offsets[l];
            int im = re + LANES;
            core[first + targets[l]] += weights[l] * (a * t[p + re] + b * t[q + re] + (c * t[r + re] + d * t[s + re]));
            if (complex) {
                core[first + targets[l] + LANES] +=
                        weights[l] * (a * t[p + im] + b * t[q + im] + (c * t[r + im] + d * t[s + im]));
            }
        }
    }
}
