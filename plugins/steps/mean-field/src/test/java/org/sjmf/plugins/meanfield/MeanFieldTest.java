package org.sjmf.plugins.meanfield;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.MeanField;
import org.sjmf.hamiltonian.scf.HartreeFock;
import org.sjmf.platform.machine.ThreadTeam;
import org.sjmf.testkit.Amplitudes;
import org.sjmf.testkit.BruteForce;
import org.sjmf.testkit.RandomSystems;

class MeanFieldTest {
    @ParameterizedTest
    @CsvSource({"2, 2", "3, 1", "1, 2", "2, 0", "0, 1", "4, 4", "4, 2"})
    void energiesBelongToTheOrbitalsAndFallAsSymmetryBreaks(int up, int down) {
        Hamiltonian hamiltonian = RandomSystems.hamiltonian(4, up, down, 7);
        BruteForce exact = new BruteForce(hamiltonian);
        double before = Double.POSITIVE_INFINITY;
        try (ThreadTeam team = new ThreadTeam(2)) {
            for (MeanField.Type type : MeanField.Type.values()) {
                HartreeFock.Solution solution = new HartreeFock(hamiltonian, team).solve(type);
                MeanField field = solution.meanField();
                assertTrue(solution.stable());
                assertTrue(field.energy() < before + 1e-8);
                before = field.energy();
                if (type != MeanField.Type.GHF) {
                    Bundle arrays = Bundle.EMPTY.with("orbitals", field.orbitals());
                    double[] psi = exact.vector((int[] occupied) -> Amplitudes.reference("ghf", arrays, 4, occupied));
                    assertEquals(exact.energy(psi), field.energy(), 1e-10);
                    assertEquals(
                            BruteForce.dot(psi, exact.applySpinSquare(psi)),
                            SpinVector.square(field.orbitals()),
                            1e-10);
                }
            }
        }
    }

    @Test
    void spinsTurnToTheWantedProjection() {
        NdArray triplet = NdArray.real(new double[] {1, 0, 0, 1, 0, 0, 0, 0}, 4, 2);
        for (double wanted : new double[] {0, -1, 0.5}) {
            NdArray turned = SpinVector.of(triplet).turn(triplet, wanted);
            assertEquals(wanted, SpinVector.of(turned).z(), 1e-12);
            assertEquals(2, SpinVector.square(turned), 1e-12);
            assertEquals(1, SpinVector.of(SpinVector.of(turned).turn(turned, 1)).z(), 1e-12);
        }
    }
}
