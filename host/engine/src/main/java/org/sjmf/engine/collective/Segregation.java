package org.sjmf.engine.collective;

import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.linalg.Matrices;

/**
 * Keeps a Jastrow from favouring whole domains of one spin or charge. A long-range attraction can lower the energy of all
 * that the chains see, while it moves the weight of psi to domains that they have not yet found.
 */
final class Segregation {
    /**
     * How far an eigenvalue of the Jastrow may lie above their upper quartile. As n^2 = n, only differences between
     * eigenvalues have a meaning.
     */
    private static final double MOST_ATTRACTION = 3;

    private Segregation() {}

    /** The part of a Jastrow's parameters that makes an attraction stronger than the limit. */
    static double[] excess(Jastrow jastrow, int size) {
        Matrices.Eigen eigen = Matrices.eigen(pairTerms(jastrow.matrix(), size));
        double[][] excess = new double[size][size];
        for (int k = 0; k < size; k++) {
            double above = eigen.values()[k] - eigen.values()[3 * size / 4] - MOST_ATTRACTION;
            for (int p = 0; p < size && above > 0; p++) {
                Matrices.add(excess[p], above * eigen.vectors()[k][p], eigen.vectors()[k]);
            }
        }
        for (int p = 0; p < size; p++) {
            excess[p][p] /= 2; // The exponent counts each pair once.
        }
        return jastrow.nearestParameters(Matrices.flat(excess));
    }

    /** The matrix without its diagonal, on the densities that keep the number of each spin. */
    private static double[][] pairTerms(double[] jastrow, int size) {
        int m = size / 2;
        double[][] v = new double[size][size];
        double[][] projector = new double[size][size];
        for (int p = 0; p < size; p++) {
            for (int q = 0; q < size; q++) {
                v[p][q] = p == q ? 0 : jastrow[p * size + q];
                projector[p][q] = (p == q ? 1 : 0) - (p / m == q / m ? 1.0 / m : 0);
            }
        }
        return Matrices.transform(projector, v);
    }
}
