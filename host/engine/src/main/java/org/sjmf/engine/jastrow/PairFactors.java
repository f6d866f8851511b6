package org.sjmf.engine.jastrow;

import java.util.Arrays;
import java.util.List;

/** The product of a state's quadratic factors, as the tables of exp(v[p, q]) that ratios are made of. Immutable. */
public final class PairFactors {
    final double[] ones;

    private final double[] diagonal;

    /** exp(v[p, q]) and its inverse, with ones on the diagonal. */
    private final double[][] factors;

    private final double[][] inverses;

    public PairFactors(int size, List<FoldedFactor> parts) {
        double[] v = new double[size * size];
        parts.forEach(part -> part.addTo(v, size));
        ones = new double[size];
        Arrays.fill(ones, 1);
        diagonal = new double[size];
        factors = new double[size][size];
        inverses = new double[size][size];
        for (int p = 0; p < size; p++) {
            diagonal[p] = v[p * size + p];
            for (int q = 0; q <= p; q++) {
                factors[p][q] = p == q ? 1 : Math.exp(v[p * size + q]);
                factors[q][p] = factors[p][q];
                inverses[p][q] = 1 / factors[p][q];
                inverses[q][p] = inverses[p][q];
            }
        }
    }

    /** The part of a double's ratio that does not depend on the other electrons. */
    public double pairFactor(int i, int a, int j, int b) {
        double[] toA = inverses[a];
        double[] toB = inverses[b];
        return factors[a][b] * toA[i] * toA[j] * (factors[i][j] * toB[i] * toB[j]);
    }

    double diagonal(int p) {
        return diagonal[p];
    }

    double[] factors(int p) {
        return factors[p];
    }

    double[] inverses(int p) {
        return inverses[p];
    }
}
