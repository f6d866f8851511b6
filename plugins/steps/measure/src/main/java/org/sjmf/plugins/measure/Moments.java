package org.sjmf.plugins.measure;

import java.util.Arrays;

/**
 * Weighted sums of the products of 1, e and l, the local values of H and H^2 after a shift of H. They give the energy of
 * any (c + d H) psi as the mean of its own local energy, (c e + d l) / (c + d e), with the weights (c + d e)^2. That form
 * has no noise for an exact state, which a ratio of separately measured moments lacks.
 */
final class Moments {
    /** The state (first + second H) psi, of norm one. */
    record Combination(double first, double second) {
        static final Combination PSI = new Combination(1, 0);
    }

    private static final int ONE = 0;
    private static final int E = 1;
    private static final int EE = 2;
    private static final int L = 3;
    private static final int EL = 4;
    private static final int LL = 5;
    private static final int NODES = 6;
    private static final int COUNT = 7;
    /** Below this variance psi is an eigenstate, and H psi points wherever rounding sends it. */
    private static final double LEAST_VARIANCE = 1e-18;

    private final double[] sums;

    Moments() {
        this(new double[COUNT + 1]);
    }

    /** Wraps the array. */
    Moments(double[] sums) {
        this.sums = sums;
    }

    double[] sums() {
        return sums;
    }

    void add(double e, SquareEnergy.Value square, double weight) {
        double l = square.mean();
        sums[ONE] += weight;
        sums[E] += weight * e;
        sums[EE] += weight * e * e;
        sums[L] += weight * l;
        sums[EL] += weight * e * l;
        sums[LL] += weight * (l * l - square.noise());
        sums[NODES] += weight * square.nodeShare();
        sums[COUNT]++;
    }

    void addAll(Moments other) {
        Arrays.setAll(sums, k -> sums[k] + other.sums[k]);
    }

    double count() {
        return sums[COUNT];
    }

    double nodeShare() {
        return mean(NODES);
    }

    /** The lower eigenvector of H between psi and (H - E) psi / sigma, which are orthonormal. */
    Combination best() {
        double e = mean(E);
        double variance = mean(EE) - e * e;
        if (!(variance > LEAST_VARIANCE)) {
            return Combination.PSI;
        }
        double sigma = Math.sqrt(variance);
        double coupling = (variance + mean(L) - e * e) / (2 * sigma);
        double upper = (mean(EL) - e * (mean(EE) + mean(L)) + e * e * e) / variance;
        double angle = -0.5 * Math.atan2(2 * coupling, upper - e);
        double second = Math.sin(angle) / sigma;
        return new Combination(Math.cos(angle) - second * e, second);
    }

    double energy(Combination state) {
        double c = state.first();
        double d = state.second();
        return c * c * mean(E) + c * d * (mean(EE) + mean(L)) + d * d * mean(EL);
    }

    double variance(Combination state) {
        double c = state.first();
        double d = state.second();
        double square = c * c * mean(EE) + 2 * c * d * mean(EL) + d * d * mean(LL);
        return Math.max(0, square - Math.pow(energy(state), 2));
    }

    private double mean(int product) {
        return sums[product] / sums[ONE];
    }
}
