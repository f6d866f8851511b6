package org.sjmf.plugins.linearmethod;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.sjmf.api.optimization.Iteration;
import org.sjmf.linalg.Vectors;
import org.sjmf.montecarlo.optimization.Jacobian;
import org.sjmf.montecarlo.optimization.UnusableSamples;

/**
 * H - E in the span of psi and a few of its derivatives, which are orthonormal in the shifted metric. The matrix is
 * left unsymmetric, as sampled, because the noise in its eigenvector then vanishes as the state becomes exact.
 */
final class Subspace {
    /** An eigenvector, as a change of the parameters, with the two parts of its residual. */
    record Root(double[] step, double[] sampleResidual, double[] parameterResidual) {}

    /** A change of the parameters, the change of state that it makes, and H - E acting on that. */
    private record Direction(double[] parameters, double[] change, double[] image) {}

    /** A direction that orthogonalising shrinks by more than this is only rounding. */
    private static final double DEPENDENT = 1e-4;

    private static final int ATTEMPTS = 100;
    private static final double DAMPING_GROWTH = 1.5;

    private final Jacobian batch;
    private final Iteration iteration;
    private final double shift;
    private final double[] residuals;
    private final double deviation;
    private final List<Direction> directions = new ArrayList<>();
    private DMatrixRMaj matrix = new DMatrixRMaj(1, 1);

    Subspace(Jacobian batch, Iteration iteration, double shift) {
        this.batch = batch;
        this.iteration = iteration;
        this.shift = shift;
        residuals = batch.clippedResiduals(iteration);
        deviation = Math.sqrt(batch.dot(residuals, residuals));
    }

    /** Adds a direction, unless it is in the span already. */
    boolean add(double[] candidate) {
        double[] parameters = candidate;
        double[] change = batch.times(candidate);
        double before = length(parameters, change);
        for (Direction other : directions) {
            double overlap = batch.dot(other.change(), change) + shift * Vectors.dot(other.parameters(), parameters);
            parameters = Vectors.plus(parameters, -overlap, other.parameters());
            change = Vectors.plus(change, -overlap, other.change());
        }
        double length = length(parameters, change);
        if (!(length > DEPENDENT * before)) {
            return false;
        }
        parameters = Vectors.times(1 / length, parameters);
        change = Vectors.times(1 / length, change);
        directions.add(new Direction(parameters, change, batch.hamiltonianTimes(iteration, parameters, change)));
        extendMatrix();
        return true;
    }

    /** The eigenvector nearest psi, with the derivatives raised in energy until its step is no longer than this. */
    Root lowest(double maxChange) {
        double damping = 0;
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Optional<Root> root = solve(damping, maxChange);
            if (root.isPresent()) {
                return root.get();
            }
            damping = Math.max(DAMPING_GROWTH * damping, 0.1 * deviation + Double.MIN_NORMAL);
        }
        throw new UnusableSamples("the linear method found no state near the current one");
    }

    private void extendMatrix() {
        int last = directions.size();
        Direction newest = directions.get(last - 1);
        DMatrixRMaj old = matrix;
        matrix = new DMatrixRMaj(last + 1, last + 1);
        for (int i = 0; i < last; i++) {
            System.arraycopy(old.data, i * last, matrix.data, i * (last + 1), last);
        }
        matrix.set(last, 0, batch.dot(newest.change(), residuals));
        matrix.set(0, last, batch.mean(newest.image()));
        for (int i = 1; i <= last; i++) {
            matrix.set(i, last, element(directions.get(i - 1), newest));
            matrix.set(last, i, element(newest, directions.get(i - 1)));
        }
        if (!Vectors.isFinite(matrix.data)) {
            throw new UnusableSamples("the derivatives of the local energy are not finite");
        }
    }

    private double element(Direction left, Direction right) {
        return batch.dot(left.change(), right.image()) + shift * Vectors.dot(left.parameters(), right.parameters());
    }

    private Optional<Root> solve(double damping, double maxChange) {
        int size = matrix.numRows;
        DMatrixRMaj damped = matrix.copy();
        for (int i = 1; i < size; i++) {
            damped.add(i, i, damping);
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, false);
        if (!eigen.decompose(damped)) {
            return Optional.empty();
        }
        int lowest = 0;
        for (int k = 1; k < size; k++) {
            lowest = eigen.getEigenvalue(k).real < eigen.getEigenvalue(lowest).real ? k : lowest;
        }
        DMatrixRMaj vector = eigen.getEigenVector(lowest);
        if (vector == null) {
            return Optional.empty();
        }
        double[] coefficients = Vectors.times(1 / vector.get(0), vector.data);
        return Vectors.dot(coefficients, coefficients) - 1 <= maxChange * maxChange
                ? Optional.of(root(coefficients, damping - eigen.getEigenvalue(lowest).real))
                : Optional.empty();
    }

    private Root root(double[] coefficients, double offset) {
        double[] step = new double[iteration.wavefunction().parameterCount()];
        double[] residual = residuals;
        for (int i = 1; i < coefficients.length; i++) {
            Direction direction = directions.get(i - 1);
            step = Vectors.plus(step, coefficients[i], direction.parameters());
            residual = Vectors.plus(
                    residual, coefficients[i], Vectors.plus(direction.image(), offset, direction.change()));
        }
        return new Root(step, residual, Vectors.times(1 + offset, step));
    }

    private double length(double[] parameters, double[] change) {
        return Math.sqrt(batch.dot(change, change) + shift * Vectors.dot(parameters, parameters));
    }
}
