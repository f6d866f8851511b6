package org.sjmf.plugins.localize;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.AtomicOrbitals;
import org.sjmf.hamiltonian.Locality;
import org.sjmf.hamiltonian.OrbitalRotation;
import org.sjmf.hamiltonian.io.PyscfExport;
import org.sjmf.hamiltonian.scf.HartreeFock;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.hamiltonian.symmetry.Symmetries;
import org.sjmf.linalg.Matrices;
import org.sjmf.platform.files.Npz;
import org.sjmf.platform.machine.ThreadTeam;
import org.sjmf.testkit.BruteForce;
import org.sjmf.testkit.RandomSystems;

class LocalizeTest {
    private final ThreadTeam team = new ThreadTeam(2);

    @AfterEach
    void close() {
        team.close();
    }

    @Test
    void rotationsKeepTheSpectrum() {
        Hamiltonian random = RandomSystems.hamiltonian(4, 2, 1, 5);
        double[][] permutation = {{0, 0, -1, 0}, {1, 0, 0, 0}, {0, 0, 0, 1}, {0, 1, 0, 0}};
        for (double[][] orbitals : List.of(EdmistonRuedenberg.orbitals(random.twoBody()), permutation)) {
            assertArrayEquals(spectrum(random), spectrum(OrbitalRotation.apply(random, orbitals, team)), 1e-10);
        }
    }

    @Test
    void edmistonRuedenbergFindsTheAtomsOfAChainInOrder() {
        Hamiltonian atomic = export("h10");
        Hamiltonian canonical = OrbitalRotation.apply(atomic, new HartreeFock(atomic, team).restrictedOrbitals(), team);
        Hamiltonian local = OrbitalRotation.apply(canonical, EdmistonRuedenberg.orbitals(canonical.twoBody()), team);
        assertTrue(Locality.isDelocalised(canonical));
        assertFalse(Locality.isDelocalised(local));
        assertEquals(0, Locality.gain(local.twoBody()), 1e-9);
        double[][] rotation = OrbitalRotation.rotation(local);
        boolean reversed = Math.abs(rotation[0][0]) < 0.5;
        for (int p = 0; p < 10; p++) {
            assertEquals(1, Math.abs(rotation[reversed ? 9 - p : p][p]), 1e-2);
        }
        assertEquals(1, Symmetries.pointGroup(local).size());
    }

    @Test
    void hybridsOfN2KeepTheParitiesAndTheInversion() {
        Hamiltonian n2 = export("n2");
        double[][] orbitals = AtomCentred.orbitals(new AtomicOrbitals(n2.annotations(), 18), n2, true);
        Hamiltonian hybrid = OrbitalRotation.apply(n2, orbitals, team);
        // On each atom: five sigma orbitals, two px and two py.
        int[] parity =
                IntStream.range(0, 18).map(p -> Math.max(0, p % 9 - 3) / 2).toArray();
        hybrid.twoBody().forEach((p, q, r, s, v) -> assertEquals(0, parity[p] ^ parity[q] ^ parity[r] ^ parity[s]));
        // PySCF's order is 1s, 2s, 3s, 2px, 2py, 2pz.
        assertEquals(Math.sqrt(0.5), orbitals[1][1], 1e-12);
        assertEquals(Math.sqrt(0.5), orbitals[1][5], 1e-12);
        assertEquals(-Math.sqrt(0.5), orbitals[10][14], 1e-12);
        List<SignedPermutation> generators = Symmetries.pointGroup(hybrid);
        assertEquals(1, generators.size());
        IntStream.range(0, 18)
                .forEach(p -> assertEquals((p + 9) % 18, generators.get(0).image(p)));
    }

    @Test
    void pathsPutShuffledPointsInLineAndKeepAGoodOrder() {
        int[] x = {3, 0, 5, 1, 4, 2};
        int[] path = ShortPath.through(6, (a, b) -> Math.abs(x[a] - x[b]));
        IntStream.range(1, 6).forEach(k -> assertEquals(1, Math.abs(x[path[k]] - x[path[k - 1]])));
        assertArrayEquals(new int[] {0, 1, 2, 3}, ShortPath.through(4, (a, b) -> Math.abs(a * a - b * b)));
    }

    private static Hamiltonian export(String name) {
        return PyscfExport.decode(Npz.read(Path.of("../../../integrals", name + ".npz")));
    }

    private static double[] spectrum(Hamiltonian hamiltonian) {
        return Matrices.eigen(new BruteForce(hamiltonian).matrix()).values();
    }
}
