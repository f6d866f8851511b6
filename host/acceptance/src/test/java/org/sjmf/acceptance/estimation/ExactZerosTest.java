package org.sjmf.acceptance.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sjmf.acceptance.Harness.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sjmf.acceptance.Harness;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.platform.files.Npz;
import org.sjmf.testkit.Amplitudes;
import org.sjmf.testkit.BruteForce;
import org.sjmf.testkit.RandomSystems;

/** States that vanish on determinants where H psi does not. */
class ExactZerosTest {
    private static final int M = 4;
    private static final int N = 4;

    private final Hamiltonian hamiltonian = RandomSystems.hamiltonian(M, 2, 2, 1);
    private final BruteForce brute = new BruteForce(hamiltonian);
    private final SplittableRandom random = new SplittableRandom(2);

    @TempDir
    Path folder;

    /** A triplet vanishes on closed shells, and its Jastrow keeps H psi from doing so. */
    @Test
    void aTripletWithAJastrow() {
        Bundle arrays = withJastrow(random.doubles(2 * M * N, -1, 1).toArray());
        double[] phi = brute.vector((int[] n) -> Amplitudes.reference("ghf", arrays, M, n));
        // S^2 (S^2 - 6) removes the singlet and the quintet.
        double[] once = brute.applySpinSquare(phi);
        double[] twice = brute.applySpinSquare(once);
        double[] psi = IntStream.range(0, phi.length)
                .mapToDouble(k -> twice[k] - 6 * once[k])
                .map(x -> Math.abs(x) < 1e-12 ? 0 : x)
                .toArray();
        Arrays.setAll(psi, k -> psi[k] * Amplitudes.jastrow(arrays, brute.occupied(k)));
        assertEveryStep(new SmallSystem("ghf, total_spin: 1", hamiltonian, arrays, psi));
    }

    /** Each electron keeps to one bond, or leaks from it too little for any chain to follow. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-7})
    void electronsOnBonds(double leak) {
        double[] orbitals = new double[2 * M * N];
        Arrays.setAll(orbitals, at -> random.nextDouble(0.5, 1) * (at / N / 2 == at % N ? 1 : leak));
        Bundle arrays = withJastrow(orbitals);
        double[] psi =
                brute.vector((int[] n) -> Amplitudes.reference("ghf", arrays, M, n) * Amplitudes.jastrow(arrays, n));
        SmallSystem system = new SmallSystem("ghf", hamiltonian, arrays, psi);
        if (leak == 0) {
            assertEveryStep(system);
        } else {
            JsonNode results = Harness.run(folder, system.workflow(folder, "lanczos: {sampler: ctmc, samples: 6000}"));
            Runs.assertEnergy(brute.energy(system.lanczosState()), results, "lanczos", 0.05);
        }
    }

    /** The Neel determinant of a ring of four sites has the energy 0, the variance 8, and (H^3) = 8 U. */
    @Test
    void aChainThatCannotMoveIsNotConverged() {
        double[] neel = {1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1};
        Npz.write(folder.resolve("neel.npz"), Bundle.EMPTY.with("orbitals", NdArray.real(neel, 4, 4)));
        JsonNode results = Harness.run(folder, """
                steps:
                - hubbard: {size: 4, u: 4}
                - wavefunction: {type: uhf, load: neel.npz}
                - measure: {id: exact}
                - lanczos: {id: exact_lanczos}
                - measure: {sampler: metropolis, samples: 1000}
                - measure: {id: ctmc, sampler: ctmc, target_error: 1e-3}
                - lanczos: {sampler: metropolis, samples: 1000}
                - gfmc: {walkers: 8, generations: 20}
                """);
        for (String id : List.of("measure", "ctmc", "lanczos", "gfmc")) {
            assertFalse(results.path("steps").path(id).path("converged").asBoolean(true), id);
        }
        for (String id : List.of("exact", "measure", "ctmc")) {
            assertEquals(8, number(results, id, "variance"), 1e-10, id);
        }
        assertEquals(2 - Math.sqrt(12), number(results, "exact_lanczos", "energy"), 1e-10);
        assertEquals(2 - Math.sqrt(12), number(results, "lanczos", "energy"), 1e-10);
    }

    private Bundle withJastrow(double[] orbitals) {
        double[] jastrow = random.doubles(4 * M * M, -0.5, 0.5).toArray();
        Arrays.setAll(jastrow, at -> jastrow[Math.max(at, at % (2 * M) * 2 * M + at / (2 * M))]);
        return Bundle.EMPTY
                .with("orbitals", NdArray.real(orbitals, 2 * M, N))
                .with("jastrow", NdArray.real(jastrow, 2 * M, 2 * M));
    }

    private void assertEveryStep(SmallSystem system) {
        double[] applied = brute.apply(system.psi);
        assertTrue(IntStream.range(0, applied.length).anyMatch(k -> system.psi[k] == 0 && Math.abs(applied[k]) > 1e-3));
        JsonNode results = Harness.run(
                folder,
                system.workflow(
                        folder,
                        "measure: {" + ObservablesTest.ALL + "}",
                        "measure: {id: ctmc, sampler: ctmc, samples: 10000, " + ObservablesTest.ALL + "}",
                        "lanczos",
                        "lanczos: {id: sampled, sampler: metropolis, samples: 6000}",
                        "gfmc: {walkers: 32, generations: 300}"));
        double energy = brute.energy(system.psi);
        assertEquals(energy, number(results, "measure", "energy"), 1e-9);
        assertEquals(variance(system.psi), number(results, "measure", "variance"), 1e-9);
        ObservablesTest.assertMatches(system, Runs.observables(folder, "measure"), 0);
        Runs.assertEnergy(energy, results, "ctmc", 0.05);
        ObservablesTest.assertMatches(system, Runs.observables(folder, "ctmc"), 0.1);
        assertTrue(Runs.warnings(results, "ctmc").contains("'variance'"));

        double[] best = system.lanczosState();
        assertEquals(brute.energy(best), number(results, "lanczos", "energy"), 1e-9);
        assertEquals(variance(best), number(results, "lanczos", "variance"), 1e-9);
        Runs.assertEnergy(brute.energy(best), results, "sampled", 0.05);

        // No walker enters a node, which is an infinite wall.
        int[] support = IntStream.range(0, applied.length)
                .filter(k -> system.psi[k] != 0)
                .toArray();
        SimpleMatrix whole = system.fixedNodeHamiltonian();
        double[][] walled = Arrays.stream(support)
                .mapToObj(n ->
                        Arrays.stream(support).mapToDouble(m -> whole.get(n, m)).toArray())
                .toArray(double[][]::new);
        Runs.assertEnergy(SmallSystem.lowestEigenvalue(new SimpleMatrix(walled)), results, "gfmc", 0.05);
    }

    private double variance(double[] state) {
        double[] applied = brute.apply(state);
        return BruteForce.dot(applied, applied) / BruteForce.dot(state, state) - Math.pow(brute.energy(state), 2);
    }
}
