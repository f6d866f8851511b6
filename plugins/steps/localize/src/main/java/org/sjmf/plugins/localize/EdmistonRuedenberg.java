package org.sjmf.plugins.localize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.hamiltonian.OrbitalRotation;
import org.sjmf.linalg.Matrices;
import org.sjmf.platform.machine.Memory;

/**
 * The orbitals of greatest self-repulsion, the sum of (pp|pp), by Jacobi rotations. They act on Cholesky factors,
 * (pq|rs) = the sum over k of L[p, q, k] L[r, s, k], so a sweep costs M^4 and not M^5.
 */
final class EdmistonRuedenberg {
    private static final double CHOLESKY_TOLERANCE = 1e-8;
    private static final int MAX_FACTORS_PER_ORBITAL = 12;
    private static final int MAX_SWEEPS = 200;

    /** A rotation must gain this fraction of its pair's self-repulsion; less would only follow round-off. */
    private static final double LEAST_GAIN = 1e-13;

    private static final double CONVERGED_GAIN = 1e-11;

    private final int m;
    private final double[][] orbitals;

    /** L[p][q] and L[q][p] are one array. */
    private final double[][][] factors;

    private EdmistonRuedenberg(TwoBodyIntegrals integrals, List<int[]> pairs) {
        m = integrals.orbitals();
        orbitals = Matrices.identity(m);
        double[][] cholesky = cholesky(integrals, pairs);
        factors = new double[m][m][];
        for (int p = 0; p < m; p++) {
            for (int q = 0; q <= p; q++) {
                factors[p][q] = new double[cholesky.length];
                factors[q][p] = factors[p][q];
            }
        }
        for (int j = 0; j < pairs.size(); j++) {
            for (int k = 0; k < cholesky.length; k++) {
                factors[pairs.get(j)[0]][pairs.get(j)[1]][k] = cholesky[k][j];
            }
        }
    }

    /** The new orbitals, as rows in the current ones, with near ones adjacent. */
    static double[][] orbitals(TwoBodyIntegrals integrals) {
        List<int[]> pairs = OrbitalRotation.usedPairs(integrals);
        if (pairs.stream().allMatch(pair -> pair[0] == pair[1])) {
            // Only densities interact, as on a lattice: nothing is more local.
            return Matrices.identity(integrals.orbitals());
        }
        EdmistonRuedenberg search = new EdmistonRuedenberg(integrals, pairs);
        double gain = 1;
        for (int sweep = 0; sweep < MAX_SWEEPS && gain > CONVERGED_GAIN * search.m; sweep++) {
            gain = search.sweep();
        }
        return search.ordered();
    }

    /** Pivoted Cholesky vectors. Those of an attractive interaction lose their sign, so it is localised as well. */
    private static double[][] cholesky(TwoBodyIntegrals integrals, List<int[]> pairs) {
        int m = integrals.orbitals();
        int most = Math.min(pairs.size(), MAX_FACTORS_PER_ORBITAL * m);
        Memory.require(8.0 * most * m * (m + 1), "localising " + m + " orbitals");
        double[] rest = pairs.stream()
                .mapToDouble(pair -> integrals.get(pair[0], pair[1], pair[0], pair[1]))
                .toArray();
        double least = CHOLESKY_TOLERANCE * Math.abs(rest[largest(rest)]);
        List<double[]> vectors = new ArrayList<>();
        double[] signs = new double[most];
        for (int j = largest(rest); vectors.size() < most && Math.abs(rest[j]) > least; j = largest(rest)) {
            int[] pivot = pairs.get(j);
            double[] vector = pairs.stream()
                    .mapToDouble(pair -> integrals.get(pivot[0], pivot[1], pair[0], pair[1]))
                    .toArray();
            for (int k = 0; k < vectors.size(); k++) {
                Matrices.add(vector, -signs[k] * vectors.get(k)[j], vectors.get(k));
            }
            double sign = Math.signum(rest[j]);
            Matrices.scale(vector, 1 / Math.sqrt(Math.abs(rest[j])));
            Arrays.setAll(rest, i -> rest[i] - sign * vector[i] * vector[i]);
            signs[vectors.size()] = sign;
            vectors.add(vector);
        }
        return vectors.toArray(double[][]::new);
    }

    /** Turns each pair by its best angle, and returns the sum of the relative gains. */
    private double sweep() {
        double total = 0;
        for (int p = 0; p < m; p++) {
            for (int q = 0; q < p; q++) {
                double[] difference = factors[p][p].clone();
                Matrices.add(difference, -1, factors[q][q]);
                // The angle t changes the self-repulsion by a (1 - cos 4t) + b sin 4t.
                double a = Matrices.dot(factors[p][q], factors[p][q]) - 0.25 * Matrices.dot(difference, difference);
                double b = Matrices.dot(factors[p][q], difference);
                double gain = (a + Math.hypot(a, b)) / (coulomb(p, p) + coulomb(q, q) + Double.MIN_NORMAL);
                if (gain > LEAST_GAIN) {
                    rotate(p, q, 0.25 * Math.atan2(b, -a));
                    total += gain;
                }
            }
        }
        return total;
    }

    private void rotate(int p, int q, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        mix(orbitals[p], orbitals[q], cos, sin);
        for (int r = 0; r < m; r++) {
            if (r != p && r != q) {
                mix(factors[p][r], factors[q][r], cos, sin);
            }
        }
        double[] mirror = factors[p][q].clone();
        mix(factors[p][p], mirror, cos, sin);
        mix(factors[p][q], factors[q][q], cos, sin);
        mix(factors[p][p], factors[p][q], cos, sin);
        mix(mirror, factors[q][q], cos, sin);
    }

    /** Orders by 1 / (pp|qq), which grows as the distance does, and makes each largest coefficient positive. */
    private double[][] ordered() {
        int[] path = ShortPath.through(m, (p, q) -> 1 / Math.max(coulomb(p, q), 1e-6));
        for (double[] orbital : orbitals) {
            Matrices.scale(orbital, Math.signum(orbital[largest(orbital)]));
        }
        return Arrays.stream(path).mapToObj(p -> orbitals[p]).toArray(double[][]::new);
    }

    private double coulomb(int p, int q) {
        return Matrices.dot(factors[p][p], factors[q][q]);
    }

    private static void mix(double[] x, double[] y, double cos, double sin) {
        for (int k = 0; k < x.length; k++) {
            double first = x[k];
            double second = y[k];
            x[k] = cos * first + sin * second;
            y[k] = cos * second - sin * first;
        }
    }

    private static int largest(double[] values) {
        int best = 0;
        for (int k = 1; k < values.length; k++) {
            best = Math.abs(values[k]) > Math.abs(values[best]) ? k : best;
        }
        return best;
    }
}
