package org.sjmf.api.system;

import java.util.Arrays;

/** The real integrals (pq|rs), in chemists' notation. Only one of each eight equal ones is stored, and no zeros. */
public final class TwoBodyIntegrals {
    /** Receives one integral, with p &ge; q, r &ge; s and pq &ge; rs. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int p, int q, int r, int s, double value);
    }

    private final int orbitals;
    private final int[][] columns;
    private final double[][] values;

    private TwoBodyIntegrals(int orbitals, int[][] columns, double[][] values) {
        this.orbitals = orbitals;
        this.columns = columns;
        this.values = values;
    }

    public static Builder builder(int orbitals) {
        return new Builder(orbitals);
    }

    public int orbitals() {
        return orbitals;
    }

    /** How many integrals are stored. */
    public long count() {
        return Arrays.stream(columns).mapToLong(row -> row.length).sum();
    }

    public double get(int p, int q, int r, int s) {
        int row = Math.max(pair(p, q), pair(r, s));
        int column = Math.min(pair(p, q), pair(r, s));
        int at = columns[row].length == row + 1 ? column : Arrays.binarySearch(columns[row], column);
        return at < 0 ? 0 : values[row][at];
    }

    /** Visits the stored integrals in ascending order of pq, then rs. */
    public void forEach(Visitor visitor) {
        for (int p = 0; p < orbitals; p++) {
            for (int q = 0; q <= p; q++) {
                int[] row = columns[pair(p, q)];
                double[] rowValues = values[pair(p, q)];
                int r = 0;
                for (int k = 0; k < row.length; k++) {
                    while (pair(r + 1, 0) <= row[k]) {
                        r++;
                    }
                    visitor.visit(p, q, r, row[k] - pair(r, 0), rowValues[k]);
                }
            }
        }
    }

    private static int pair(int p, int q) {
        return p >= q ? p * (p + 1) / 2 + q : q * (q + 1) / 2 + p;
    }

    /** Collects integrals in any order; ascending order is the quickest. */
    public static final class Builder {
        private static final int[] NO_COLUMNS = {};
        private static final double[] NO_VALUES = {};

        private final int orbitals;
        private final int[][] columns;
        private final double[][] values;
        private final int[] sizes;

        private Builder(int orbitals) {
            this.orbitals = orbitals;
            sizes = new int[pair(orbitals, 0)];
            columns = new int[sizes.length][];
            values = new double[sizes.length][];
            Arrays.fill(columns, NO_COLUMNS);
            Arrays.fill(values, NO_VALUES);
        }

        /** Sets (pq|rs) and its seven equals. Returns the value that it replaces, or NaN if there was none. */
        public double set(int p, int q, int r, int s, double value) {
            int row = Math.max(pair(p, q), pair(r, s));
            int column = Math.min(pair(p, q), pair(r, s));
            int size = sizes[row];
            boolean appends = size == 0 || columns[row][size - 1] < column;
            int at = appends ? -size - 1 : Arrays.binarySearch(columns[row], 0, size, column);
            if (at >= 0) {
                double before = values[row][at];
                values[row][at] = value;
                return before;
            }
            if (size == columns[row].length) {
                int capacity = Math.min(row + 1, 2 * size + 1);
                columns[row] = Arrays.copyOf(columns[row], capacity);
                values[row] = Arrays.copyOf(values[row], capacity);
            }
            at = -at - 1;
            System.arraycopy(columns[row], at, columns[row], at + 1, size - at);
            System.arraycopy(values[row], at, values[row], at + 1, size - at);
            columns[row][at] = column;
            values[row][at] = value;
            sizes[row]++;
            return Double.NaN;
        }

        /** Hands over the integrals and leaves this builder empty. */
        public TwoBodyIntegrals build() {
            for (int row = 0; row < sizes.length; row++) {
                int kept = 0;
                for (int k = 0; k < sizes[row]; k++) {
                    if (values[row][k] != 0) {
                        columns[row][kept] = columns[row][k];
                        values[row][kept++] = values[row][k];
                    }
                }
                if (kept < columns[row].length) {
                    columns[row] = Arrays.copyOf(columns[row], kept);
                    values[row] = Arrays.copyOf(values[row], kept);
                }
            }
            TwoBodyIntegrals built = new TwoBodyIntegrals(orbitals, columns.clone(), values.clone());
            Arrays.fill(columns, NO_COLUMNS);
            Arrays.fill(values, NO_VALUES);
            Arrays.fill(sizes, 0);
            return built;
        }
    }
}
