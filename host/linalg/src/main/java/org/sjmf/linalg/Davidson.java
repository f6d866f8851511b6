package org.sjmf.linalg;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Davidson's iteration towards the lowest eigenvalue of a large symmetric matrix. The caller decides when to stop. */
public final class Davidson {
    /** The least denominator of the preconditioner, as a fraction of the spread of the diagonal. */
    private static final double FLOOR = 1e-3;

    private static final double INDEPENDENT = 1e-8;

    private final UnaryOperator<double[]> matrix;
    private final double[] diagonal;
    private final double floor;
    private final double[][] basis;
    private final double[][] images;
    private final double[][] projected;
    private int size;
    private Matrices.Eigen ritz = new Matrices.Eigen(new double[0], new double[0][]);
    private double[] previous = {};
    private double[] residual = {};

    /**
     * Starts the iteration.
     *
     * @param matrix returns a new array with the matrix times a vector
     * @param diagonal the matrix's diagonal, or an approximation
     * @param start must have some weight in every symmetry that the lowest state could have
     * @param capacity how many vectors to hold, at least 4; their images take as much again
     */
    public Davidson(UnaryOperator<double[]> matrix, double[] diagonal, double[] start, int capacity) {
        this.matrix = matrix;
        this.diagonal = diagonal;
        var range = Arrays.stream(diagonal).summaryStatistics();
        floor = range.getMax() > range.getMin() ? FLOOR * (range.getMax() - range.getMin()) : 1;
        basis = new double[capacity][];
        images = new double[capacity][];
        projected = new double[capacity][capacity];
        expand(start.clone());
    }

    /** An upper bound on the lowest eigenvalue. */
    public double value() {
        return ritz.values()[0];
    }

    public double[] vector() {
        return combine(ritz.vectors()[0], basis);
    }

    /** The norm of (A - value) vector. */
    public double residual() {
        return Matrices.norm(residual);
    }

    /** Improves the vector by one product with the matrix. Returns false if round-off leaves nothing to add. */
    public boolean step() {
        if (size == basis.length) {
            restart();
        }
        // A positive preconditioner only descends, so it cannot settle on an inner eigenvalue.
        double value = value();
        double[] correction = new double[diagonal.length];
        Arrays.setAll(correction, k -> residual[k] / (Math.abs(diagonal[k] - value) + floor));
        return expand(correction) || expand(residual.clone());
    }

    private boolean expand(double[] vector) {
        if (!orthonormalise(vector, basis, size)) {
            return false;
        }
        previous = size == 0 ? new double[1] : Arrays.copyOf(ritz.vectors()[0], size + 1);
        basis[size] = vector;
        images[size] = matrix.apply(vector);
        project(size++);
        solve();
        return true;
    }

    /** Keeps the lowest Ritz vectors and the last step, which together lose little of the convergence. */
    private void restart() {
        int kept = Math.max(1, size / 4);
        double[][] mixing = Arrays.copyOf(ritz.vectors(), kept + 1);
        mixing[kept] = previous;
        if (orthonormalise(previous, mixing, kept)) {
            kept++;
        }
        for (double[][] vectors : new double[][][] {basis, images}) {
            double[][] mixed = new double[vectors.length][];
            for (int k = 0; k < kept; k++) {
                mixed[k] = combine(mixing[k], vectors);
            }
            System.arraycopy(mixed, 0, vectors, 0, vectors.length);
        }
        for (size = 0; size < kept; size++) {
            project(size);
        }
        solve();
    }

    private void project(int k) {
        for (int j = 0; j <= k; j++) {
            projected[k][j] = Matrices.dot(basis[j], images[k]);
            projected[j][k] = projected[k][j];
        }
    }

    private void solve() {
        double[][] block = new double[size][];
        Arrays.setAll(block, k -> Arrays.copyOf(projected[k], size));
        ritz = Matrices.eigen(block);
        residual = combine(ritz.vectors()[0], images);
        Matrices.add(residual, -value(), vector());
    }

    private double[] combine(double[] weights, double[][] vectors) {
        double[] sum = new double[diagonal.length];
        Matrices.addCombination(sum, sum.length, weights, vectors, size);
        return sum;
    }

    private static boolean orthonormalise(double[] vector, double[][] others, int count) {
        double[] overlaps = new double[count];
        double before = Matrices.norm(vector);
        while (true) {
            Arrays.setAll(overlaps, k -> -Matrices.dot(others[k], vector));
            Matrices.addCombination(vector, vector.length, overlaps, others, count);
            double after = Matrices.norm(vector);
            if (!(after > INDEPENDENT * before)) {
                return false;
            }
            Matrices.scale(vector, 1 / after);
            // Much cancellation leaves round-off along the others, which a second pass removes.
            if (after > 0.5 * before) {
                return true;
            }
            before = 1;
        }
    }
}
