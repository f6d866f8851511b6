package org.sjmf.plugins.localize;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Orders points so that near ones are adjacent: the energy kernel works on runs of consecutive orbitals. */
final class ShortPath {
    /** The given order stays unless a path is this much shorter, so that similar inputs are ordered alike. */
    private static final double GAIN = 0.98;

    /** A symmetric distance between two points. */
    interface Distance {
        double between(int a, int b);
    }

    private ShortPath() {}

    static int[] through(int count, Distance distance) {
        double[][] d = new double[count][count];
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < a; b++) {
                d[a][b] = distance.between(a, b);
                d[b][a] = d[a][b];
            }
        }
        int[] given = IntStream.range(0, count).toArray();
        int[] path = nearestNeighbours(d);
        boolean shortened = true;
        while (shortened) {
            shortened = uncross(path, d);
        }
        return length(path, d) < GAIN * length(given, d) ? path : given;
    }

    /** From the outermost point, always to the nearest that is left. */
    private static int[] nearestNeighbours(double[][] d) {
        int[] path = IntStream.range(0, d.length)
                .boxed()
                .sorted(Comparator.comparingDouble(a -> -Arrays.stream(d[a]).sum()))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int k = 1; k < path.length; k++) {
            for (int j = k + 1; j < path.length; j++) {
                if (d[path[k - 1]][path[j]] < d[path[k - 1]][path[k]]) {
                    swap(path, j, k);
                }
            }
        }
        return path;
    }

    /** Reverses each stretch whose reversal shortens the path (2-opt), and tells whether there was one. */
    private static boolean uncross(int[] path, double[][] d) {
        boolean shortened = false;
        for (int i = 0; i < path.length; i++) {
            for (int j = i + 1; j < path.length; j++) {
                double now = link(path, d, i - 1, i) + link(path, d, j, j + 1);
                if (link(path, d, i - 1, j) + link(path, d, i, j + 1) < now * (1 - 1e-9)) {
                    for (int k = 0; i + k < j - k; k++) {
                        swap(path, i + k, j - k);
                    }
                    shortened = true;
                }
            }
        }
        return shortened;
    }

    private static double link(int[] path, double[][] d, int i, int j) {
        return i < 0 || j >= path.length ? 0 : d[path[i]][path[j]];
    }

    private static double length(int[] path, double[][] d) {
        return IntStream.range(0, path.length)
                .mapToDouble(k -> link(path, d, k, k + 1))
                .sum();
    }

    private static void swap(int[] path, int i, int j) {
        int kept = path[i];
        path[i] = path[j];
        path[j] = kept;
    }
}
