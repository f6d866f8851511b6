package org.sjmf.hamiltonian.fci;

import org.sjmf.linalg.Matrices;

/** Collects one row of a sparse matrix, term by term. */
final class SparseRow {
    /** For each column, one more than its place among the elements, or 0 if it has none. */
    private final int[] places;

    private final int[] columns;
    private final double[] values;
    private final double[][] sources;
    private int size;

    SparseRow(int length) {
        places = new int[length];
        columns = new int[length];
        values = new double[length];
        sources = new double[length][];
    }

    void add(int column, double value) {
        if (value == 0) {
            return;
        }
        if (places[column] == 0) {
            columns[size] = column;
            values[size] = 0;
            places[column] = ++size;
        }
        values[places[column] - 1] += value;
    }

    /** Adds this row times a matrix to a vector. */
    void applyAndClear(double[][] matrix, double[] sum) {
        for (int k = 0; k < size; k++) {
            sources[k] = matrix[columns[k]];
            places[columns[k]] = 0;
        }
        Matrices.addCombination(sum, sum.length, values, sources, size);
        size = 0;
    }
}
