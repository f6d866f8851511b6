package org.sjmf.hamiltonian.fci;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sjmf.linalg.Matrices;

/** &lt;S^2&gt; = Sz (Sz + 1) + |S+ c|^2, where S+ turns an electron of the rarer spin, so that the space shrinks. */
final class SpinLadder {
    private SpinLadder() {}

    /** For the coefficients C[row, column] of norm one. */
    static double spinSquare(double[] c, Strings rows, Strings columns, int orbitals) {
        boolean rowsGain = rows.electrons() >= columns.electrons();
        Strings gaining = rowsGain ? rows : columns;
        Strings losing = rowsGain ? columns : rows;
        double sz = (gaining.electrons() - losing.electrons()) / 2.0;
        if (losing.electrons() == 0 || gaining.electrons() == orbitals) {
            return sz * (sz + 1);
        }
        int gainingStride = rowsGain ? columns.size() : 1;
        int losingStride = rowsGain ? 1 : columns.size();
        int width = (int) Math.round(Strings.count(orbitals, losing.electrons() - 1));
        double[] raised = new double[width * (int) Math.round(Strings.count(orbitals, gaining.electrons() + 1))];
        for (int p = 0; p < orbitals; p++) {
            int[][] removals = toggles(losing, p, true);
            for (int[] added : toggles(gaining, p, false)) {
                for (int[] removed : removals) {
                    raised[added[1] * width + removed[1]] +=
                            added[2] * removed[2] * c[added[0] * gainingStride + removed[0] * losingStride];
                }
            }
        }
        return sz * (sz + 1) + Matrices.dot(raised, raised);
    }

    /** (string, target, sign) for each string that has p and loses it, or that lacks p and gains it. */
    private static int[][] toggles(Strings strings, int p, boolean remove) {
        return IntStream.range(0, strings.size())
                .filter(k -> (Arrays.binarySearch(strings.occupied(k), p) >= 0) == remove)
                .mapToObj(k -> {
                    int[] string = strings.occupied(k);
                    int found = Arrays.binarySearch(string, p);
                    int[] target = remove
                            ? Arrays.stream(string).filter(q -> q != p).toArray()
                            : IntStream.concat(Arrays.stream(string), IntStream.of(p))
                                    .sorted()
                                    .toArray();
                    return new int[] {
                        k, strings.rank(target, 0, target.length, 0), (remove ? found : -found - 1) % 2 == 0 ? 1 : -1
                    };
                })
                .toArray(int[][]::new);
    }
}
