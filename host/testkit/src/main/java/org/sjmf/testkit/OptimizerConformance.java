package org.sjmf.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.sjmf.api.Bundle;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.optimization.Optimizer.Update;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.linalg.Vectors;

/** What every optimizer must pass. Extend it, and return the optimizer from {@link #optimizer}. */
public abstract class OptimizerConformance {
    private static final int ITERATIONS = 400;

    /** More parameters than determinants, so the metric is singular, and the state can become exact. */
    private final Wavefunction redundant = RandomSystems.determinant(RandomSystems.hamiltonian(3, 2, 1, 1), 2);

    protected abstract Optimizer optimizer();

    @Test
    public void findsTheGroundStateThroughRedundantParameters() {
        BruteForce space = new BruteForce(redundant.hamiltonian());
        double exact = new SimpleMatrix(space.matrix())
                .eig().getEigenvalues().stream()
                        .mapToDouble(value -> value.real)
                        .min()
                        .orElseThrow();
        double[] found = alone(redundant, ITERATIONS, 1);
        double before = space.energy(space.vector(redundant)) - exact;
        assertEquals(exact, space.energy(space.vector(redundant.withParameters(found))), 1e-3 * before);
    }

    @Test
    public void staysFiniteWhereTheGradientIsZero() {
        assertTrue(Vectors.isFinite(alone(RandomSystems.determinant(RandomSystems.hamiltonian(2, 2, 2, 3), 4), 5, 1)));
    }

    @Test
    public void aLowerRateShortensTheStep() {
        double full = Vectors.maxAbs(Vectors.plus(alone(redundant, 1, 1), -1, redundant.parameters()));
        double shortened = Vectors.maxAbs(Vectors.plus(alone(redundant, 1, 0.01), -1, redundant.parameters()));
        assertTrue(shortened > 0 && shortened < 0.1 * full, shortened + " against " + full);
    }

    /** Checkpoints and going back rely on this: a new search, given an old update twice, gives the same bits. */
    @Test
    public void carriesEverythingInItsMemoryAndLeavesThatUnchanged() {
        LocalRanks.run(1, 2, team -> {
            Update middle = iterate(redundant, start(redundant), 6, 1, team);
            double[] unbroken =
                    iterate(redundant, start(redundant), 12, 1, team).parameters();
            assertArrayEquals(unbroken, iterate(redundant, middle, 6, 1, team).parameters());
            assertArrayEquals(unbroken, iterate(redundant, middle, 6, 1, team).parameters());
            return unbroken;
        });
    }

    @Test
    public void ranksAgreeWithEachOtherAndWithOneThread() {
        // One has fewer determinants than parameters, and the other more.
        for (int up : new int[] {5, 3}) {
            Wavefunction psi = RandomSystems.determinant(RandomSystems.hamiltonian(6, up, 6 - up, 5), 6);
            List<double[]> ranks = LocalRanks.run(
                    3, 2, team -> iterate(psi, start(psi), 2, 1, team).parameters());
            ranks.forEach(parameters -> assertArrayEquals(ranks.get(0), parameters));
            double[] expected = alone(psi, 2, 1);
            assertArrayEquals(
                    expected, ranks.get(0), 0.02 * Vectors.maxAbs(Vectors.plus(expected, -1, psi.parameters())));
        }
    }

    /** The parameters after so many iterations on one thread. */
    protected final double[] alone(Wavefunction psi, int iterations, double rate) {
        return LocalRanks.run(1, 1, team -> iterate(psi, start(psi), iterations, rate, team))
                .get(0)
                .parameters();
    }

    private static Update start(Wavefunction psi) {
        return new Update(psi.parameters(), Bundle.EMPTY);
    }

    private Update iterate(Wavefunction psi, Update from, int iterations, double rate, Team team) {
        Optimizer.Search search = optimizer().prepare(psi, team);
        Update update = from;
        for (int k = 0; k < iterations; k++) {
            update = search.update(
                    new ExactIteration(psi.withParameters(update.parameters()), update.memory(), rate, team));
        }
        return update;
    }
}
