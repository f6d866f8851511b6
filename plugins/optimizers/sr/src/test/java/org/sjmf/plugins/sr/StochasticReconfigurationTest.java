package org.sjmf.plugins.sr;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.api.Bundle;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.linalg.Vectors;
import org.sjmf.platform.machine.ThreadTeam;
import org.sjmf.testkit.ExactIteration;
import org.sjmf.testkit.OptimizerConformance;
import org.sjmf.testkit.RandomSystems;
import org.sjmf.testkit.TangentSpace;

class StochasticReconfigurationTest extends OptimizerConformance {
    @Override
    protected Optimizer optimizer() {
        return new StochasticReconfiguration(null, 1e-3, null, 0.1, null, true, true, true, true);
    }

    /** With 36 determinants the solve runs over the samples, and with 400 over the parameters. */
    @ParameterizedTest
    @CsvSource({"5, 1", "3, 3"})
    void stepsSolveTheShiftedMetricWithMomentum(int up, int down) {
        double step = 0.01;
        double shift = 0.01;
        double momentum = 0.7;
        Wavefunction psi = RandomSystems.determinant(RandomSystems.hamiltonian(6, up, down, 1), 2);
        SimpleMatrix direction = new SimpleMatrix(psi.parameterCount(), 1);
        Bundle memory = Bundle.EMPTY;
        try (ThreadTeam team = new ThreadTeam(2)) {
            Optimizer.Search search = new StochasticReconfiguration(
                            step, shift, momentum, 1, null, true, true, true, true)
                    .prepare(psi, team);
            for (int iteration = 0; iteration < 2; iteration++) {
                TangentSpace tangent = TangentSpace.of(psi);
                SimpleMatrix adjoint = tangent.derivatives().transpose();
                SimpleMatrix force = adjoint.mult(tangent.hamiltonian().mult(tangent.state()));
                direction = adjoint.mult(tangent.derivatives())
                        .plus(shift, SimpleMatrix.identity(psi.parameterCount()))
                        .solve(force.plus(shift * momentum, direction));
                Optimizer.Update update = search.update(new ExactIteration(psi, memory, 1, team));
                assertArrayEquals(
                        direction.getDDRM().data,
                        Vectors.times(1 / step, Vectors.plus(psi.parameters(), -1, update.parameters())),
                        2e-3 * direction.elementMaxAbs());
                psi = psi.withParameters(update.parameters());
                memory = update.memory();
            }
        }
    }
}
