package org.sjmf.engine.table;

/** Work space that holds one table in the {@link BlockOrder}, as the block kernels read it. */
final class Spread {
    final BlockOrder order;
    final int stride;
    final double[] ratios;
    final double[] pairs;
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
        ratios = new double[work.offsets.length()];
        pairs = new double[pairing ? ratios.length : 0];
        slotPlaces = new int[spinOrbitals];
        slotFactors = new double[spinOrbitals];
        row = new double[2 * stride];
        zeros = new double[2 * stride];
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
        int re = 2 * stride * p;
        for (int k = from; k < to; k++) {
            ratios[re + targets[k]] = row[k];
            ratios[re + stride + targets[k]] = row[stride + k];
        }
    }

    void clearRow(int p) {
        // On so short a row, a copy beats the loop that Arrays.fill becomes.
        System.arraycopy(zeros, 0, ratios, 2 * stride * p, zeros.length);
    }
}
