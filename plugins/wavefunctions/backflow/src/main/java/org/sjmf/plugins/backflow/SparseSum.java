package org.sjmf.plugins.backflow;

/** A short weighted sum of the rows or the columns of a {@link HoleTable}, and of at most one row of A. Reusable. */
final class SparseSum {
    final int[] slots;
    final double[] weights;
    int count;

    /** That row's place, and its weight. */
    int place;

    double own;

    SparseSum(int most) {
        slots = new int[most];
        weights = new double[most];
    }

    void clear() {
        count = 0;
        place = 0;
        own = 0;
    }

    /** A term with no weight is left out, without a branch. */
    void add(int slot, double weight) {
        slots[count] = slot;
        weights[count] = weight;
        count += weight != 0 ? 1 : 0;
    }
}
