package org.sjmf.plugins.sr;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.montecarlo.optimization.IterativeMetric;
import org.sjmf.montecarlo.optimization.Jacobian;
import org.sjmf.montecarlo.optimization.Metric;
import org.sjmf.montecarlo.optimization.UnusableSamples;
import org.sjmf.platform.machine.ThreadTeam;
import org.sjmf.testkit.ExactIteration;
import org.sjmf.testkit.LocalRanks;
import org.sjmf.testkit.RandomSystems;
import org.sjmf.testkit.TangentSpace;

class IterativeMetricTest {
    private final Wavefunction psi = RandomSystems.determinant(RandomSystems.hamiltonian(6, 3, 3, 1), 2);

    @ParameterizedTest
    @CsvSource({"1, 1e-3", "3, 1e-3", "3, 1"})
    void itFindsTheDenseSolutionWithTheSameBitsOnEveryRank(int ranks, double shift) {
        double[] prior =
                new SplittableRandom(1).doubles(psi.parameterCount(), -1, 1).toArray();
        TangentSpace tangent = TangentSpace.of(psi);
        SimpleMatrix adjoint = tangent.derivatives().transpose();
        SimpleMatrix shifted = adjoint.mult(tangent.derivatives()).plus(shift, SimpleMatrix.identity(prior.length));
        SimpleMatrix expected = shifted.solve(
                adjoint.mult(tangent.hamiltonian().mult(tangent.state())).plus(shift, new SimpleMatrix(prior)));

        List<double[]> found = LocalRanks.run(ranks, 2, team -> fit(team, shift, prior));

        found.forEach(other -> assertArrayEquals(found.get(0), other));
        SimpleMatrix error = expected.minus(new SimpleMatrix(found.get(0)));
        SimpleMatrix whole = expected.minus(new SimpleMatrix(prior));
        double share = Math.sqrt(error.dot(shifted.mult(error)) / whole.dot(shifted.mult(whole)));
        assertTrue(share < 0.05, "left " + share);
    }

    @Test
    void numbersThatAreNotFiniteGiveNoStep() {
        double[] prior = new double[psi.parameterCount()];
        prior[0] = Double.NaN;
        try (ThreadTeam team = new ThreadTeam(1)) {
            assertThrows(UnusableSamples.class, () -> fit(team, 1e-3, prior));
        }
    }

    private double[] fit(Team team, double shift, double[] prior) {
        Jacobian jacobian = new Jacobian(psi, team);
        jacobian.draw(new ExactIteration(psi, Bundle.EMPTY, 1, team));
        Metric metric = new IterativeMetric(jacobian);
        metric.factor(shift);
        return metric.fit(jacobian.residuals(), prior);
    }
}
