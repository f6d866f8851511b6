package org.sjmf.acceptance.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sjmf.acceptance.Harness;

/**
 * The full coverage study, on systems with slow walks or heavy tails. It prints the table of docs/error-bars.md, and runs
 * only when named with {@code -Dtest}.
 */
class CoverageStudy {
    private static final int REPEATS = Integer.getInteger("repeats", 200);

    private final List<Coverage> rows = new ArrayList<>();
    private String name = "";
    private String start = "";

    @TempDir
    Path folder;

    @Test
    void stretchedHydrogen() throws IOException {
        optimise("H10, 3.2 bohr", """
                - pyscf: {chain: {element: H, count: 10, distance: 3.2}, basis: sto-6g, unit: bohr}
                - localize
                """);
        Coverage.Judge energy = energyOf("measure: {id: truth, sampler: exact, observables: [rdm1, spin_correlation]}");
        Coverage.Judge rdm1 = arrayOf("rdm1");
        Coverage.Judge spins = arrayOf("spin_correlation");
        row("energy", "measure", "sampler: ctmc, samples: 10000", energy);
        row("energy", "measure", "sampler: metropolis, samples: 5000", energy);
        row("energy", "measure", "sampler: metropolis, target_error: 1e-4", energy);
        row("rdm1", "measure", "sampler: metropolis, samples: 5000, observables: [rdm1]", rdm1);
        row("spin_correlation", "measure", "sampler: ctmc, samples: 10000, observables: [spin_correlation]", spins);
    }

    /** The space is too large to sum, so the truth is one run of 200 times the samples. */
    @Test
    void nitrogen() {
        Path files = Harness.ROOT.resolve("benchmarks/n2");
        name = "N2, 2.5 bohr";
        start = "seed: 1\nsteps:\n- import: {file: '" + files.resolve("FCIDUMP.gz") + "'}\n"
                + "- wavefunction: {load: '" + files.resolve("wavefunction.npz") + "'}";
        Coverage.Judge energy = energyOf("measure: {id: truth, sampler: metropolis, samples: 1000000}");
        row("energy", "measure", "sampler: ctmc, samples: 10000", energy);
        row("energy", "measure", "sampler: metropolis, samples: 5000", energy);
        row("energy", "measure", "sampler: metropolis, target_error: 4e-3", energy);
    }

    /** The fixed-node truth is one run with 16 times the walkers and 16 times the generations. */
    @Test
    void strongCoupling() throws IOException {
        optimise("Hubbard, U = 20", "- hubbard: {lattice: tilted, size: 2, u: 20}\n");
        Coverage.Judge energy = energyOf("measure: {id: truth, sampler: exact, observables: [rdm2]}");
        Coverage.Judge rdm2 = arrayOf("rdm2");
        row("energy", "measure", "sampler: ctmc, samples: 20000", energy);
        row("energy", "measure", "sampler: metropolis, samples: 10000", energy);
        row("energy", "measure", "sampler: ctmc, target_error: 2e-3", energy);
        row("rdm2", "measure", "sampler: metropolis, samples: 5000, observables: [rdm2]", rdm2);
        row("lanczos", "lanczos", "sampler: metropolis, samples: 10000", energyOf("lanczos: {id: truth}"));

        energy = energyOf("gfmc: {id: truth, walkers: 512, generations: 16000, observables: [spin_correlation]}");
        Coverage.Judge spins = arrayOf("spin_correlation");
        row("fixed-node", "gfmc", "walkers: 32, generations: 1000", energy);
        row("fixed-node", "gfmc", "walkers: 32, target_error: 1e-3", energy);
        row("forward walking", "gfmc", "walkers: 32, generations: 1000, observables: [spin_correlation]", spins);
    }

    @AfterEach
    void oneErrorBarCoversTheTruthTwoTimesInThree() {
        rows.forEach(row -> assertEquals(Coverage.ONE_SIGMA, row.within(1), 3 * row.noise(), name));
    }

    private void optimise(String system, String steps) throws IOException {
        String common = "seed: 1\nsteps:\n" + steps;
        Harness.run(
                folder,
                common + "- mean_field\n- wavefunction: {type: ghf}\n"
                        + "- optimize: {optimizer: sr, sampler: {type: metropolis, samples: 1000}, iterations: 100}");
        Files.copy(folder.resolve("run/optimize/wavefunction.npz"), folder.resolve("psi.npz"));
        name = system;
        start = common + "- wavefunction: {load: psi.npz}";
    }

    private Coverage.Judge energyOf(String truthStep) {
        JsonNode results = Harness.run(folder, start + "\n- " + truthStep);
        return Coverage.energy(Harness.number(results, "truth", "energy"));
    }

    /** From the step that {@link #energyOf} has just run. */
    private Coverage.Judge arrayOf(String array) {
        return Coverage.array(
                array, Runs.observables(folder, "truth").get(array).real());
    }

    private void row(String quantity, String type, String options, Coverage.Judge judge) {
        Coverage coverage = Coverage.of(folder, start, type, options, REPEATS, judge);
        String shown = options.replaceAll(", observables.*", "");
        System.out.println("| " + name + " | " + quantity + " | `" + shown + "` | " + coverage + " |");
        rows.add(coverage);
    }
}
