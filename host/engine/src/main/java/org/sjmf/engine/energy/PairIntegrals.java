package org.sjmf.engine.energy;

import java.util.Arrays;
import org.sjmf.api.system.TwoBodyIntegrals;

/** For each pair of different orbitals p and q, the integrals (pq|rs) with r != s that are above a threshold. */
final class PairIntegrals {
    private final int m;
    private final int[] starts;
    private final int[] partners;
    private final double[] values;

    PairIntegrals(TwoBodyIntegrals integrals, double threshold) {
        m = integrals.orbitals();
        starts = new int[m * m + 1];
        TwoBodyIntegrals.Visitor count = (p, q, r, s, value) -> starts[p * m + q + 1]++;
        forEachKept(integrals, threshold, count);
        for (int k = 0; k < m * m; k++) {
            starts[k + 1] += starts[k];
        }
        partners = new int[starts[m * m]];
        values = new double[partners.length];
        int[] next = starts.clone();
        forEachKept(integrals, threshold, (p, q, r, s, value) -> {
            partners[next[p * m + q]] = r * m + s;
            values[next[p * m + q]++] = value;
        });
    }

    private static void forEachKept(TwoBodyIntegrals integrals, double threshold, TwoBodyIntegrals.Visitor visitor) {
        integrals.forEach((p, q, r, s, value) -> {
            if (p != q && r != s && Math.abs(value) > threshold) {
                visitor.visit(p, q, r, s, value);
                if (p != r || q != s) {
                    visitor.visit(r, s, p, q, value);
                }
            }
        });
    }

    /** Writes (pq|rs) at {@code [r * M + s]}. Returns false, and writes nothing, if there are none. */
    boolean expand(int p, int q, double[] matrix) {
        int pair = Math.max(p, q) * m + Math.min(p, q);
        if (starts[pair] == starts[pair + 1]) {
            return false;
        }
        Arrays.fill(matrix, 0);
        for (int k = starts[pair]; k < starts[pair + 1]; k++) {
            matrix[partners[k]] = values[k];
            matrix[partners[k] % m * m + partners[k] / m] = values[k];
        }
        return true;
    }
}
