package org.sjmf.hamiltonian.scf;

import java.util.ArrayList;
import java.util.List;
import org.sjmf.linalg.Matrices;

/** Roothaan's iteration with Pulay's extrapolation: quick, but it may oscillate or end on a saddle point. */
final class Diis {
    private static final int MAX_ITERATIONS = 30;
    private static final int PATIENCE = 4;
    private static final int HISTORY = 8;
    private static final double TOLERANCE = 1e-7;

    private record Iterate(double[][][] fock, double[][][] error) {}

    private Diis() {}

    /** The lowest determinant met before the iteration converges or stops gaining. */
    static Determinant improve(Determinant start) {
        Model model = start.model();
        List<Iterate> history = new ArrayList<>();
        Determinant current = start;
        Determinant best = start;
        int idle = 0;
        for (int iteration = 0; iteration < MAX_ITERATIONS && idle < PATIENCE; iteration++) {
            Iterate latest = iterate(current);
            if (overlap(latest, latest) < TOLERANCE * TOLERANCE) {
                break;
            }
            history.add(latest);
            if (history.size() > HISTORY) {
                history.remove(0);
            }
            double[] weights = weights(history);
            double[][][] fock = new double[model.sets()][model.size()][model.size()];
            for (int k = 0; k < weights.length; k++) {
                for (int set = 0; set < fock.length; set++) {
                    Matrices.add(fock[set], weights[k], history.get(k).fock()[set]);
                }
            }
            current = Determinant.aufbau(model, fock);
            idle = current.energy() < best.energy() ? 0 : idle + 1;
            best = idle == 0 ? current : best;
        }
        return best;
    }

    /**
     * An element of a set's effective Fock matrix is the mean over the channels in which its two orbitals differ in
     * occupation, or else over all. For ROHF that is Roothaan's matrix. The error is the gradient.
     */
    private static Iterate iterate(Determinant determinant) {
        Model model = determinant.model();
        int n = model.size();
        double[][][] own = determinant.orbitalFock();
        Iterate iterate = new Iterate(new double[model.sets()][][], new double[model.sets()][][]);
        for (int set = 0; set < model.sets(); set++) {
            int last = set + model.channels() - model.sets();
            double[][] fock = new double[n][n];
            double[][] error = new double[n][n];
            for (int p = 0; p < n; p++) {
                for (int q = 0; q < n; q++) {
                    int first = model.filling(set, p, q);
                    int second = model.filling(last, p, q);
                    error[p][q] = first * own[set][p][q] + second * own[last][p][q];
                    fock[p][q] = first + second == 0
                            ? 0.5 * (own[set][p][q] + own[last][p][q])
                            : error[p][q] / (first + second);
                }
            }
            double[][] back = Matrices.transpose(determinant.orbitals(set));
            iterate.fock()[set] = Matrices.transform(back, fock);
            iterate.error()[set] = Matrices.transform(back, error);
        }
        return iterate;
    }

    /** The weights with sum 1 and least error. Scaling and a small shift keep nearly dependent errors harmless. */
    private static double[] weights(List<Iterate> history) {
        int n = history.size();
        double[] scale = history.stream()
                .mapToDouble(iterate -> 1 / Math.sqrt(overlap(iterate, iterate)))
                .toArray();
        double[][] overlaps = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                overlaps[i][j] = scale[i] * scale[j] * overlap(history.get(i), history.get(j));
                overlaps[j][i] = overlaps[i][j];
            }
        }
        Matrices.Eigen eigen = Matrices.eigen(overlaps);
        double[] weights = new double[n];
        for (int k = 0; k < n; k++) {
            double[] vector = eigen.vectors()[k];
            Matrices.add(weights, Matrices.dot(vector, scale) / (eigen.values()[k] + 1e-10), vector);
        }
        double sum = Matrices.dot(weights, scale);
        for (int k = 0; k < n; k++) {
            weights[k] *= scale[k] / sum;
        }
        return weights;
    }

    private static double overlap(Iterate a, Iterate b) {
        double sum = 0;
        for (int set = 0; set < a.error().length; set++) {
            sum += Matrices.dot(a.error()[set], b.error()[set]);
        }
        return sum;
    }
}
