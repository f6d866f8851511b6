package org.sjmf.montecarlo.optimization;

import java.util.Arrays;
import org.sjmf.api.parallel.Team;
import org.sjmf.linalg.dense.Cholesky;
import org.sjmf.linalg.dense.FloatKernels;

/** A metric whose Gram matrix every rank holds and factors. */
abstract sealed class FactoredMetric implements Metric permits ParameterMetric, MinSr {
    /** Each diagonal element grows by this share, which covers the rounding of its row in single precision. */
    private static final double ROUNDING = 1e-6;

    private static final int ATTEMPTS = 12;

    final Jacobian batch;
    final Team team;
    final Cholesky cholesky;

    FactoredMetric(Jacobian batch, Team team, int size) {
        this.batch = batch;
        this.team = team;
        cholesky = new Cholesky(team, FloatKernels.BEST, size);
    }

    /** Factors a Gram matrix, with a larger shift if rounding demands it, and returns the shift used. */
    final double factor(float[][] lower, double shift) {
        double[] diagonal = new double[lower.length];
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            double factor = Math.pow(4, attempt);
            Arrays.setAll(diagonal, k -> factor * (shift + ROUNDING * Math.abs(lower[k][k])));
            if (cholesky.factor(lower, diagonal)) {
                return factor * shift;
            }
        }
        throw UnusableSamples.notFinite();
    }
}
