package org.sjmf.plugins.sr;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.sjmf.api.Bundle;
import org.sjmf.api.optimization.Iteration;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.linalg.Vectors;
import org.sjmf.montecarlo.optimization.Jacobian;
import org.sjmf.montecarlo.optimization.Metric;
import org.sjmf.platform.machine.ThreadTeam;
import org.sjmf.testkit.ExactIteration;
import org.sjmf.testkit.RandomSystems;
import org.sjmf.testkit.TangentSpace;

class PoolTest {
    private static final double SHIFT = 1e-3;

    @Test
    void aSampleWithHugeDerivativesFitsNoMoreThanTwiceItsResidual() {
        Wavefunction psi = RandomSystems.determinant(RandomSystems.hamiltonian(6, 3, 3, 1), 2);
        try (ThreadTeam team = new ThreadTeam(2)) {
            Jacobian jacobian = new Jacobian(psi, team);
            jacobian.draw(new ExactIteration(psi, Bundle.EMPTY, 1, team));
            double[] one = new double[jacobian.size()];
            one[7] = 1;
            double[] plain = jacobian.transposeTimes(one);
            assertArrayEquals(plain, new Pool(0, new double[0], 1e6).gradient(jacobian, one, 5));

            double ridge = 1e-6 * Vectors.dot(plain, plain);
            double[] bounded = new Pool(0, new double[0], ridge).gradient(jacobian, one, 5);
            double fitted = jacobian.times(bounded)[7] / (5 * ridge);
            // The bound is on the row before its mean is taken off.
            assertTrue(fitted > 0.5 && fitted < 2.5, "fitted " + fitted);
        }
    }

    @Test
    void otherBatchesAreSolvedWithTheRidgeOfThisOne() {
        Wavefunction psi = RandomSystems.determinant(RandomSystems.hamiltonian(6, 3, 3, 1), 2);
        TangentSpace tangent = TangentSpace.of(psi);
        SimpleMatrix adjoint = tangent.derivatives().transpose();
        SimpleMatrix overlap = adjoint.mult(tangent.derivatives());
        SimpleMatrix inverse =
                overlap.plus(SHIFT, SimpleMatrix.identity(psi.parameterCount())).invert();
        SimpleMatrix force = adjoint.mult(tangent.hamiltonian().mult(tangent.state()));
        SimpleMatrix other = overlap.getColumn(3);
        try (ThreadTeam team = new ThreadTeam(2)) {
            Iteration iteration = new ExactIteration(psi, Bundle.EMPTY, 1, team);
            Jacobian jacobian = new Jacobian(psi, team);
            jacobian.draw(iteration);
            Metric metric = Metric.of(jacobian, team, iteration.samples());
            Pool filled = Pool.EMPTY.plus(other.getDDRM().data).plus(force.getDDRM().data);
            Pool pool = Pool.of(filled.save()).factor(jacobian, metric, SHIFT, 1);

            double fitted = overlap.mult(inverse).trace() / jacobian.size();
            // One probe of N numbers finds that share to about sqrt(2 fitted / N).
            assertEquals(fitted, 1 - SHIFT / pool.ridge(), 4 * Math.sqrt(2 * fitted / jacobian.size()));
            SimpleMatrix expected = inverse.mult(force.plus(SHIFT / pool.ridge(), other.plus(force)))
                    .divide(3);
            assertArrayEquals(
                    expected.getDDRM().data,
                    pool.fit(metric, jacobian.residuals(), new double[psi.parameterCount()]),
                    2e-3 * expected.elementMaxAbs());
        }
    }
}
