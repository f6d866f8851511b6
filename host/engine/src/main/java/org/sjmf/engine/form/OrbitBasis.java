package org.sjmf.engine.form;

import org.sjmf.linalg.Vectors;

/**
 * An orthonormal basis in which each complex number depends on one coordinate at most. Vectors list real and imaginary
 * parts in turn. Immutable.
 */
public final class OrbitBasis {
    /** The coordinate of a number that is always zero. */
    public static final int NONE = -1;

    private final int dimension;
    private final int[] coordinates;
    private final double[] weights;

    OrbitBasis(int dimension, int[] coordinates, double[] weights) {
        this.dimension = dimension;
        this.coordinates = coordinates;
        this.weights = weights;
    }

    public int dimension() {
        return dimension;
    }

    public int coordinate(int number) {
        return coordinates[number];
    }

    /** The sign of a number against its coordinate, in a real basis. */
    public int sign(int number) {
        return (int) Math.signum(weights[2 * number]);
    }

    /** A real or imaginary part of B's one entry for a number. */
    double weight(int part) {
        return weights[part];
    }

    public boolean isReal() {
        return !ComplexMatrices.hasImaginaryPart(weights);
    }

    /** B x. */
    public double[] expand(double[] reduced) {
        double[] full = new double[weights.length];
        for (int k = 0; k < full.length; k += 2) {
            int at = 2 * coordinates[k / 2];
            if (at >= 0) {
                full[k] = weights[k] * reduced[at] - weights[k + 1] * reduced[at + 1];
                full[k + 1] = weights[k] * reduced[at + 1] + weights[k + 1] * reduced[at];
            }
        }
        return full;
    }

    /** B^+ x. */
    public double[] reduce(double[] full) {
        double[] reduced = new double[2 * dimension];
        for (int k = 0; k < full.length; k += 2) {
            int at = 2 * coordinates[k / 2];
            if (at >= 0) {
                reduced[at] += weights[k] * full[k] + weights[k + 1] * full[k + 1];
                reduced[at + 1] += weights[k] * full[k + 1] - weights[k + 1] * full[k];
            }
        }
        return reduced;
    }

    /** The nearest vector inside. */
    public double[] project(double[] full) {
        return expand(reduce(full));
    }

    /** Whether a vector lies inside, up to rounding. */
    public boolean holds(double[] full) {
        return Vectors.maxAbs(Vectors.plus(project(full), -1, full)) <= 1e-13 * Vectors.maxAbs(full);
    }
}
