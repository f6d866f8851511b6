package org.sjmf.engine.table;

import org.sjmf.linalg.kernel.SpreadTable;

/** Work space that holds one table in the {@link BlockOrder}, as the block kernels read it. */
final class Spread {
    final BlockOrder order;
    final int stride;
    final SpreadTable table;
    /** For a Pfaffian: the place of each slot, and its field or, for an electron, the inverse. */
    final int[] slotPlaces;

    final double[] slotFactors;
    /** One row in the order of the table's columns, with their places and fields. */
    final double[] row;

    final int[] targets;
    final double[] factors;
    private final double[] zeros;
    double rootRe;
    double rootIm;

    Spread(BlockWork work, int spinOrbitals, boolean pairing) {
        order = work.order;
        stride = work.offsets.stride();
        table = new SpreadTable(work.offsets, pairing);
        slotPlaces = new int[spinOrbitals];
        slotFactors = new double[spinOrbitals];
        row = new double[2 * stride];
        zeros = new double[stride];
        targets = new int[stride];
        factors = new double[stride];
    }

    /** Takes the square root of the table's weight: a double ratio is a product of two entries. */
    void prepare(double re, double im) {
        double larger = Math.sqrt((Math.sqrt(re * re + im * im) + Math.abs(re)) / 2);
        double smaller = larger == 0 ? 0 : im / (2 * larger);
        rootRe = re >= 0 ? larger : smaller;
        rootIm = re >= 0 ? smaller : larger;
    }

    /** Sets row p from a range of {@link #row}, and to zero elsewhere. */
    void setRow(int p, int from, int to) {
        clearRow(p);
        for (int k = from; k < to; k++) {
            int at = stride * p + targets[k];
            table.re[at] = row[k];
            table.im[at] = row[stride + k];
        }
    }

    void clearRow(int p) {
        System.arraycopy(zeros, 0, table.re, stride * p, stride);
        System.arraycopy(zeros, 0, table.im, stride * p, stride);
    }
}
