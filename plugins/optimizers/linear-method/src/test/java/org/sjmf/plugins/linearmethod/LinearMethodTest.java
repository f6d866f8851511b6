package org.sjmf.plugins.linearmethod;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.sjmf.api.Bundle;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.linalg.Vectors;
import org.sjmf.platform.machine.ThreadTeam;
import org.sjmf.testkit.ExactIteration;
import org.sjmf.testkit.OptimizerConformance;
import org.sjmf.testkit.RandomSystems;
import org.sjmf.testkit.TangentSpace;

class LinearMethodTest extends OptimizerConformance {
    @Override
    protected Optimizer optimizer() {
        return new LinearMethod(1e-3, 5, 0.2);
    }

    /** The derivatives span all nine determinants, so with no limit the linear state must be the ground state. */
    @Test
    void oneUnlimitedStepReachesTheLowestStateOfTheTangentSpace() {
        Wavefunction psi = RandomSystems.determinant(RandomSystems.hamiltonian(3, 2, 1, 1), 2);
        TangentSpace tangent = TangentSpace.of(psi);
        double lowest = tangent.hamiltonian().eig().getEigenvalues().stream()
                .mapToDouble(value -> value.real)
                .min()
                .orElseThrow();
        try (ThreadTeam team = new ThreadTeam(1)) {
            Optimizer.Update update = new LinearMethod(1e-8, 12, 1e3)
                    .prepare(psi, team)
                    .update(new ExactIteration(psi, Bundle.EMPTY, 1, team));
            SimpleMatrix step = new SimpleMatrix(Vectors.plus(update.parameters(), -1, psi.parameters()));
            SimpleMatrix linear = tangent.state().plus(tangent.derivatives().mult(step));
            assertEquals(lowest, linear.dot(tangent.hamiltonian().mult(linear)) / linear.dot(linear), 1e-4);
        }
    }
}
