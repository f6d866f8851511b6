package org.sjmf.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sjmf.api.Bundle;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.state.CoarseEnergy;

/** Energies, connections, rates and jumps against the explicit matrix of H with its small elements struck out. */
class ScreeningTest {
    private static final double EPSILON = 0.031;
    private static final int JUMPS = 2000;

    static Stream<Wavefunction> states() {
        return Stream.of(
                RandomSystems.determinant(RandomSystems.hamiltonian(5, 3, 2, 1), 2),
                RandomSystems.pfaffian(RandomSystems.symmetricHamiltonian(5, 2, 2, 3), 4),
                RandomSystems.determinant(withTies(RandomSystems.hamiltonian(5, 2, 3, 5)), 6),
                RandomSystems.pfaffian(RandomSystems.hamiltonian(10, 1, 1, 7), 8));
    }

    /** Integrals of only two sizes, so that a same-spin excitation's two integrals often tie. */
    private static Hamiltonian withTies(Hamiltonian random) {
        TwoBodyIntegrals.Builder ties = TwoBodyIntegrals.builder(random.orbitals());
        random.twoBody()
                .forEach((p, q, r, s, value) ->
                        ties.set(p, q, r, s, Math.copySign(Math.abs(value) < 0.05 ? 0.02 : 0.07, value)));
        return new Hamiltonian(random.electrons(), 0, random.oneBody(), ties.build(), Bundle.EMPTY);
    }

    @ParameterizedTest
    @MethodSource("states")
    void matchTheScreenedMatrix(Wavefunction psi) {
        BruteForce space = new BruteForce(psi.hamiltonian());
        double[][] matrix = space.matrix();
        double[] vector = space.vector(psi);
        Walker walker = psi.walker(EPSILON);
        Walker other = psi.walker(EPSILON);
        Walker unscreened = psi.walker(0);
        int checked = 0;
        for (int n = 0; n < space.size(); n += 7) {
            if (!walker.reset(space.occupied(n))) {
                continue;
            }
            checked++;
            double[] terms = new double[space.size()];
            double[] amplitudeRates = new double[space.size()];
            for (int m = 0; m < terms.length; m++) {
                boolean kept = m != n && Math.abs(matrix[n][m]) > EPSILON;
                terms[m] = kept ? matrix[n][m] * vector[m] / vector[n] : 0;
                amplitudeRates[m] = kept ? Math.abs(vector[m] / vector[n]) : 0;
            }
            double tolerance = 1e-10 * (1 + Arrays.stream(amplitudeRates).sum());
            assertEquals(matrix[n][n] + Arrays.stream(terms).sum(), walker.localEnergy(), tolerance);
            assertTrue(unscreened.reset(space.occupied(n)));
            assertEquals(walker.localEnergy(), ((CoarseEnergy) unscreened).coarseEnergy(EPSILON), tolerance);
            assertArrayEquals(terms, connections(space, walker, other), tolerance);
            checkJumps(space, walker, other, Walker.Rates.AMPLITUDE, amplitudeRates);
            double[] fixedNode =
                    Arrays.stream(terms).map(term -> Math.max(0, -term)).toArray();
            checkJumps(space, walker, other, Walker.Rates.FIXED_NODE, fixedNode);
            assertEquals(matrix[n][n] + Arrays.stream(terms).sum(), walker.localEnergy(), tolerance);
        }
        assertTrue(checked > 3);
    }

    private static double[] connections(BruteForce space, Walker walker, Walker other) {
        double[] terms = new double[space.size()];
        walker.forEachConnection((i, a, j, b, element, ratio) -> {
            other.copyFrom(walker);
            if (j < 0) {
                other.move(i, a);
            } else {
                other.move(i, a, j, b);
            }
            other.localEnergy(); // It must not disturb the visit.
            terms[space.index(other.occupied())] += element * ratio;
        });
        return terms;
    }

    /** Evenly spaced uniform numbers must hit each target in proportion to its rate. */
    private static void checkJumps(BruteForce space, Walker walker, Walker other, Walker.Rates kind, double[] rates) {
        double total = Arrays.stream(rates).sum();
        assertEquals(total, walker.rate(kind), 1e-10 * (1 + total));
        double[] hits = new double[rates.length];
        for (int k = 0; k < JUMPS && total > 0; k++) {
            other.copyFrom(walker);
            other.jump((k + 0.5) / JUMPS);
            hits[space.index(other.occupied())] += total / JUMPS;
        }
        assertArrayEquals(rates, hits, 1.001 * total / JUMPS);
    }
}
