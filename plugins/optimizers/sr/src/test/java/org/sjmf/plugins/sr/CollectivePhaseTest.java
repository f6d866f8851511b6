package org.sjmf.plugins.sr;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.sjmf.api.Bundle;
import org.sjmf.api.wavefunction.CollectiveModes;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.linalg.Vectors;
import org.sjmf.montecarlo.optimization.Jacobian;
import org.sjmf.platform.machine.ThreadTeam;
import org.sjmf.testkit.ExactIteration;
import org.sjmf.testkit.RandomSystems;
import org.sjmf.testkit.TangentSpace;

class CollectivePhaseTest {
    private static final double SHIFT = 1e-3;

    @Test
    void solvesTheMetricAmongTheModesForTheMeanGradient() {
        Wavefunction psi = RandomSystems.determinant(RandomSystems.hamiltonian(6, 3, 3, 1), 2);
        CollectiveModes modes = psi.collectiveModes();
        assertTrue(modes.count() > 4, "modes: " + modes.count());
        SimpleMatrix basis = new SimpleMatrix(psi.parameterCount(), modes.count());
        for (int k = 0; k < modes.count(); k++) {
            SimpleMatrix mode = new SimpleMatrix(modes.mode(k));
            basis.setColumn(k, mode.normF() > 0 ? mode.divide(mode.normF()) : mode);
        }
        TangentSpace tangent = TangentSpace.of(psi);
        SimpleMatrix changes = tangent.derivatives().mult(basis);
        SimpleMatrix expected = basis.mult(changes.transpose()
                .mult(changes)
                .plus(SHIFT, SimpleMatrix.identity(modes.count()))
                .solve(changes.transpose().mult(tangent.hamiltonian().mult(tangent.state()))));
        try (ThreadTeam team = new ThreadTeam(2)) {
            Jacobian jacobian = new Jacobian(psi, team);
            jacobian.draw(new ExactIteration(psi, Bundle.EMPTY, 1, team));
            double[] gradient = jacobian.transposeTimes(jacobian.residuals());
            CollectivePhase phase = CollectivePhase.of(Bundle.EMPTY);
            for (int step = 0; step < 2; step++) {
                phase = CollectivePhase.of(
                        phase.plus(Vectors.times(3, gradient)).save());
                CollectivePhase.Fit fit =
                        phase.plus(Vectors.times(-1, gradient)).fit(modes, jacobian, SHIFT);
                assertArrayEquals(expected.getDDRM().data, fit.direction(), 2e-3 * expected.elementMaxAbs());
                phase = fit.phase();
            }
        }
    }

    @Test
    void laterStepsShareSamplesInProportionToTheParameters() {
        CollectivePhase one = CollectivePhase.of(Bundle.EMPTY).plus(new double[1]);
        assertTrue(one.isFull(SrTuning.COLLECTIVE_STEPS, 1 / 40.0));
        assertTrue(one.isFull(1, 1 / 10.0));
        assertFalse(one.isFull(1, 1 / 40.0));
        assertTrue(one.plus(new double[1]).isFull(1, 1 / 40.0));
    }

    @Test
    void theMeanForgetsTheFirstStepsAndWeighsLateOnesMost() {
        CollectivePhase phase = CollectivePhase.of(Bundle.EMPTY);
        int later = SrTuning.COLLECTIVE_STEPS - SrTuning.FIRST_COLLECTIVE_STEPS;
        for (int left = SrTuning.COLLECTIVE_STEPS - 1; left >= 0; left--) {
            phase = CollectivePhase.of(
                    phase.visit(new double[] {later - left}, left).save());
        }
        // The sum of k^2 over the sum of k.
        assertEquals((2 * later + 1) / 3.0, phase.mean()[0], 1e-12);
    }
}
