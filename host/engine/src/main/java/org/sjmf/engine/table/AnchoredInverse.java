package org.sjmf.engine.table;

import static org.sjmf.linalg.kernel.Kernels.LANES;

import java.util.Arrays;
import org.sjmf.linalg.kernel.Kernels;

/**
 * The transposed inverse G of a determinant's matrix, from that at an earlier determinant, the anchor.
 *
 * <p>Each row of the anchor's matrix is a sum of the present rows, with the table's ratios as coefficients. So G[e] is
 * the anchor's row for the same orbital, if it has one, plus R[e, h] times its row for each orbital that is now a hole
 * h. That is a third of the work of inverting, and moves pay nothing for it.
 */
final class AnchoredInverse {
    private final Occupation occupation;
    private final int n;
    private final ComplexTable rows;
    private final int[] orbitals;
    /** The rows whose orbitals are now holes, and minus their ratios, two at a time. */
    private final int[] vacated;

    private final double[][] left;
    private final ComplexTable right;
    private boolean anchored;

    AnchoredInverse(Occupation occupation) {
        this.occupation = occupation;
        n = occupation.electrons();
        rows = new ComplexTable(n, n);
        orbitals = new int[n];
        vacated = new int[n + 1];
        left = new double[(n + 1) / 2][4 * n];
        right = new ComplexTable(2, n);
    }

    boolean isAnchored() {
        return anchored;
    }

    void release() {
        anchored = false;
    }

    /** Anchors at the present determinant, whose G[e, columnIn[k]] is given at [e, k]. */
    void anchor(ComplexTable inverse, int[] columnIn) {
        for (int e = 0; e < n; e++) {
            orbitals[e] = occupation.orbitalIn(e);
            for (int k = 0; k < n; k++) {
                rows.set(e, columnIn[k], inverse.re(e, k), inverse.im(e, k));
            }
        }
        anchored = true;
    }

    /** Writes G for the present determinant, which has these ratios. */
    void follow(ComplexTable ratios, ComplexTable into) {
        into.clear();
        int count = 0;
        for (int row = 0; row < n; row++) {
            int slot = occupation.slotOf(orbitals[row]);
            if (slot >= n) {
                gather(ratios, slot - n, left[count / 2], count % 2 * 2);
                vacated[count++] = row;
            }
            for (int c = 0; c < n && slot < n; c += LANES) {
                into.copyCell(slot, c, rows, row);
            }
        }
        for (int c = 0; c < n; c += LANES) {
            for (int k = 0; k < count; k += 2) {
                right.copyCell(0, c, rows, vacated[k]);
                right.copyCell(1, c, rows, vacated[k + 1]);
                Kernels.BEST.subtractRank2(into.data, into.at(0, c), n, left[k / 2], right.data, right.at(0, c));
            }
        }
    }

    /** The first of two columns clears the second, which may never come. */
    private void gather(ComplexTable ratios, int column, double[] to, int offset) {
        if (offset == 0) {
            Arrays.fill(to, 0);
        }
        int at = ratios.at(0, column);
        for (int e = 0; e < n; e++) {
            to[4 * e + offset] = -ratios.data[at + 2 * LANES * e];
            to[4 * e + offset + 1] = -ratios.data[at + 2 * LANES * e + LANES];
        }
    }
}
