package org.sjmf.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.engine.composite.Composition;
import org.sjmf.engine.form.Ties;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.reference.Projector;
import org.sjmf.engine.state.TrialState;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.hamiltonian.symmetry.SymmetryGroup;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;

/** Determinants and Pfaffians that are tied by a step of two sites round a ring of six. */
class TiesTest {
    private static final int SITES = 6;

    @ParameterizedTest
    @CsvSource({
        "false, 2, 2, 1",
        "false, 2, 1, -1",
        "false, 3, 1, -1",
        "true, 2, 2, 1",
        "true, 2, 2, -1",
        "true, 3, 1, -1"
    })
    void fewerTermsAndParametersGiveTheWholeProjection(boolean pairing, int up, int down, int edge) {
        Hamiltonian ring = RandomSystems.hamiltonian(SITES, up, down, 1);
        BruteForce space = new BruteForce(ring);
        SignedPermutation step = SignedPermutation.of(new int[] {1, 2, 3, 4, 5, 0}, new int[] {1, 1, 1, 1, 1, edge});
        TrialState free = (TrialState) RandomSystems.state(new RandomSystems.General(pairing), ring, true, 2);
        Composition tied = free.composition()
                .tied(new Ties(List.of(step.then(step)), true))
                .perturbed(new SplittableRandom(3), 0.5);
        assertEquals(free.composition().parameterCount() / 3, tied.parameterCount());
        double[] phi = space.vector(n -> Amplitudes.reference(pairing ? "pfaffian" : "ghf", tied.arrays(), SITES, n));
        assertFalse(tied.signs().isEmpty());
        tied.signs()
                .forEach((t, sign) -> assertArrayEquals(
                        Vectors.times(sign, phi), translated(space, phi, t), 1e-10 * Matrices.norm(phi)));
        double[] total = new double[phi.length];
        for (double phase : SymmetryGroup.phasesOf(step, up + down)) {
            double[] expected = new double[phi.length];
            double[] moved = phi;
            for (int steps = 0; steps < SITES; steps++) {
                Matrices.add(expected, Math.cos(2 * Math.PI * phase * steps) / SITES, moved);
                moved = translated(space, moved, step);
            }
            SymmetryGroup group = SymmetryGroup.withPhases(SITES, up + down, List.of(step), List.of(phase))
                    .orElseThrow();
            Projector projector = new Projector(
                    null,
                    IntStream.range(0, SITES)
                            .mapToObj(k ->
                                    new Projector.Operation(group.elements().get(k), group.character(k)))
                            .toList(),
                    0);
            if (Matrices.norm(expected) < 1e-10 * Matrices.norm(phi)) {
                assertThrows(InputException.class, () -> tied.projected(projector));
                continue;
            }
            Composition projected = tied.projected(projector);
            assertEquals(2, projected.termCount());
            TrialState psi =
                    new TrialState(ring, projected, Jastrow.unit(Jastrow.Kind.FULL, SITES, projected.symmetries()));
            assertArrayEquals(expected, space.vector(psi), 1e-10 * Matrices.norm(phi));
            new WalkerChecks(psi).gradients();
            new WalkerChecks(psi).blocks();
            Matrices.add(total, 1, expected);
        }
        assertArrayEquals(phi, total, 1e-10 * Matrices.norm(phi));
    }

    /** Mixing the orbitals of a Bloch determinant hides its symmetry from its matrix, and from the pairs made of it. */
    @ParameterizedTest
    @CsvSource({"false, 1", "false, -1", "true, 1", "true, -1"})
    void aDeterminantWithTheSymmetryKeepsItsAmplitudes(boolean pairing, int edge) {
        Hamiltonian ring = RandomSystems.hamiltonian(SITES, 2, 2, 1);
        Random random = new Random(4);
        double[] re = new double[2 * SITES * 4];
        double[] im = new double[re.length];
        for (int wave = 0; wave < 4; wave++) {
            double k = (wave % 2 == 0 ? 1 : -1) * (edge > 0 ? 2 : 1) * Math.PI / 3;
            double[] cell = random.doubles(8, -1, 1).toArray();
            double[] mixture = random.doubles(4, -1, 1).toArray();
            for (int at = 0; at < re.length; at++) {
                int inCell = at / 4 / SITES * 2 + at / 4 % 2;
                double angle = k * (at / 4 % SITES / 2) + 3 * cell[4 + inCell];
                re[at] += mixture[at % 4] * cell[inCell] * Math.cos(angle);
                im[at] += mixture[at % 4] * cell[inCell] * Math.sin(angle);
            }
        }
        Bundle arrays = Bundle.EMPTY.with("orbitals", NdArray.complex(re, im, 2 * SITES, 4));
        Reference reference = new RandomSystems.General(pairing)
                .promote(
                        RandomSystems.determinants().load(arrays, SITES, ring.electrons(), true),
                        RandomSystems.start(ring, true))
                .orElseThrow();
        SignedPermutation cell = SignedPermutation.of(new int[] {2, 3, 4, 5, 0, 1}, new int[] {1, 1, 1, 1, edge, edge});
        Composition free = Composition.of(ring, reference);
        Composition tied = free.tied(new Ties(List.of(cell), true));
        assertEquals(free.parameterCount() / 3, tied.parameterCount());
        BruteForce space = new BruteForce(ring);
        Jastrow none = Jastrow.unit(Jastrow.Kind.NONE, SITES, List.of());
        double[] expected = space.vector(new TrialState(ring, free, none));
        assertArrayEquals(
                expected,
                space.vector(new TrialState(ring, tied.withParameters(tied.parameters()), none)),
                1e-8 * Matrices.norm(expected));
    }

    private static double[] translated(BruteForce space, double[] psi, SignedPermutation step) {
        double[] moved = new double[psi.length];
        for (int k = 0; k < psi.length; k++) {
            int[] occupied = space.occupied(k);
            int[] images = Arrays.stream(occupied)
                    .map(p -> p / SITES * SITES + step.image(p % SITES))
                    .toArray();
            int sign = 1;
            for (int e = 0; e < images.length; e++) {
                sign *= step.sign(occupied[e] % SITES);
                for (int f = 0; f < e; f++) {
                    sign *= images[f] > images[e] ? -1 : 1;
                }
            }
            moved[space.index(Arrays.stream(images).sorted().toArray())] = sign * psi[k];
        }
        return moved;
    }
}
