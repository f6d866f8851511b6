package org.sjmf.plugins.correlation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The pairs of sites, grouped by their shortest distance. Orbitals at one position make one site. */
final class Shells {
    private static final double TOLERANCE = 1e-5;
    private static final int IMAGES = 2;

    private final double[] distances;
    private final int[] pairs;
    /** For each ordered pair of orbitals. */
    private final int[] shellOf;

    /** Takes three coordinates for each orbital, and for each period of the lattice. */
    Shells(double[] positions, double[] periods) {
        int orbitals = positions.length / 3;
        List<double[]> translations = translations(periods);
        double[] between = new double[orbitals * orbitals];
        Arrays.setAll(between, k -> shortest(positions, k / orbitals, k % orbitals, translations));
        distances = distinct(between);
        shellOf = new int[between.length];
        Arrays.setAll(shellOf, k -> {
            int at = Arrays.binarySearch(distances, between[k]);
            return at >= 0 ? at : -at - 2;
        });

        pairs = new int[distances.length];
        List<Integer> sites = new ArrayList<>();
        for (int p = 0; p < orbitals; p++) {
            int row = p * orbitals;
            if (sites.stream().noneMatch(q -> shellOf[row + q] == 0)) {
                sites.add(p);
                sites.forEach(q -> pairs[shellOf[row + q]]++);
            }
        }
    }

    double distance(int shell) {
        return distances[shell];
    }

    /** The number of unordered pairs of sites; at distance zero, the number of sites. */
    int pairs(int shell) {
        return pairs[shell];
    }

    /** For each shell, the mean over its pairs of sites of the matrix summed over their orbitals. */
    double[] average(double[] matrix) {
        double[] means = new double[distances.length];
        for (int k = 0; k < matrix.length; k++) {
            int shell = shellOf[k];
            means[shell] += matrix[k] / (shell == 0 ? pairs[shell] : 2 * pairs[shell]);
        }
        return means;
    }

    private static List<double[]> translations(double[] periods) {
        List<double[]> all = List.of(new double[3]);
        for (int at = 0; at < periods.length; at += 3) {
            List<double[]> wider = new ArrayList<>();
            for (double[] t : all) {
                for (int n = -IMAGES; n <= IMAGES; n++) {
                    wider.add(
                            new double[] {t[0] + n * periods[at], t[1] + n * periods[at + 1], t[2] + n * periods[at + 2]
                            });
                }
            }
            all = wider;
        }
        return all;
    }

    private static double shortest(double[] positions, int p, int q, List<double[]> translations) {
        double least = Double.POSITIVE_INFINITY;
        for (double[] translation : translations) {
            double square = 0;
            for (int axis = 0; axis < 3; axis++) {
                double step = positions[3 * p + axis] - positions[3 * q + axis] + translation[axis];
                square += step * step;
            }
            least = Math.min(least, square);
        }
        return Math.sqrt(least);
    }

    /** The least value of each cluster, in ascending order. */
    private static double[] distinct(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        int count = 1;
        for (double value : sorted) {
            if (value > sorted[count - 1] + TOLERANCE) {
                sorted[count++] = value;
            }
        }
        return Arrays.copyOf(sorted, count);
    }
}
