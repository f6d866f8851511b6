package org.sjmf.plugins.correlation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sjmf.hamiltonian.lattice.Periods;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;

/** The pairs of sites, grouped by their shortest distance. Orbitals at one position make one site. */
final class Shells {
    private static final double TOLERANCE = 1e-5;

    private final double[] distances;
    private final int[] pairs;
    /** For each ordered pair of orbitals. */
    private final int[] shellOf;

    Shells(double[][] positions, Periods periods) {
        int orbitals = positions.length;
        double[] between = new double[orbitals * orbitals];
        Arrays.setAll(
                between,
                k -> Matrices.norm(
                        periods.shortest(Vectors.plus(positions[k / orbitals], -1, positions[k % orbitals]))));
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

    double[] distances() {
        return distances.clone();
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
