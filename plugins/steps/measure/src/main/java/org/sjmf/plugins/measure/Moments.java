package org.sjmf.plugins.measure;

import java.util.Arrays;
import java.util.List;

/**
 * Weighted sums of the products of psi, H psi and H^2 psi, after a shift of H. They give the energy of any (c + d H) psi as
 * the mean of its own local energy. That form has no noise for an exact state, which a ratio of separately measured
 * moments lacks.
 */
final class Moments {
    /** The state (first + second H) psi, of norm one. */
    record Combination(double first, double second) {
        static final Combination PSI = new Combination(1, 0);
    }

    /**
     * Psi, H psi and H^2 psi at one determinant.
     *
     * @param share how much of the determinant is counted
     * @param noise an unbiased estimate of the variance of {@code twice}
     * @param squared what stands for once x once here; see {@link SquareEnergy}
     * @param cubed the same for once x twice
     */
    record Point(double share, double psi, double once, double twice, double noise, double squared, double cubed) {
        Point(double share, double psi, double once, double twice, double noise) {
            this(share, psi, once, twice, noise, once * once, once * twice);
        }

        /** This determinant's part of the norm of a state. */
        double norm(Combination state) {
            double c = state.first();
            double d = state.second();
            return share * (c * c * psi * psi + 2 * c * d * psi * once + d * d * squared);
        }

        /** Its part of the energy. */
        double energy(Combination state) {
            double c = state.first();
            double d = state.second();
            return share * (c * c * psi * once + c * d * (squared + psi * twice) + d * d * cubed);
        }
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

    void add(Point point, double weight) {
        double w = weight * point.share();
        sums[ONE] += w * point.psi() * point.psi();
        sums[E] += w * point.psi() * point.once();
        sums[EE] += w * point.squared();
        sums[L] += w * point.psi() * point.twice();
        sums[EL] += w * point.cubed();
        sums[LL] += w * (point.twice() * point.twice() - point.noise());
    }

    /** Adds a sample: its own determinant first, then the nodes next to it. */
    void addSample(List<Point> points, double weight) {
        points.forEach(point -> add(point, weight));
        for (Point node : points.subList(1, points.size())) {
            sums[NODES] += weight * node.share() * node.once() * node.once();
        }
        sums[COUNT]++;
    }

    void addAll(Moments other) {
        Arrays.setAll(sums, k -> sums[k] + other.sums[k]);
    }

    double count() {
        return sums[COUNT];
    }

    /** The part of the norm of a state that lies on the nodes of psi. */
    double onNodes(Combination state) {
        return state.second() * state.second() * mean(NODES);
    }

    boolean hasNodes() {
        return mean(NODES) > 1e-9;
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
