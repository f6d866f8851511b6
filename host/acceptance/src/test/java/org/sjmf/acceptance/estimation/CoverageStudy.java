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
import org.sjmf.api.Bundle;

/**
 * The full coverage study, on systems with slow walks or heavy tails. It prints the table of docs/error-bars.md, and runs
 * only when named with {@code -Dtest}.
 */
class CoverageStudy {
    private static final int REPEATS = Integer.getInteger("repeats", 200);
    private static final String HUBBARD = "- hubbard: {lattice: tilted, size: 2, u: 20}\n";

    private final List<Coverage> rows = new ArrayList<>();
    private String name = "";
    private String start = "";
    private double energy;
    private Bundle arrays = Bundle.EMPTY;

    @TempDir
    Path folder;

    @Test
    void stretchedHydrogen() throws IOException {
        optimise("H10, 3.2 bohr", """
                - pyscf: {chain: {element: H, count: 10, distance: 3.2}, basis: sto-6g, unit: bohr}
                - localize
                """);
        findTruth("measure: {id: truth, sampler: exact, observables: [rdm1, spin_correlation]}");
        repeat("measure", "sampler: ctmc, samples: 10000", "spin_correlation");
        repeat("measure", "sampler: metropolis, target_error: 2e-4", "rdm1");
        findTruth("gfmc: {id: truth, walkers: 128, generations: 5000}");
        repeat("gfmc", "walkers: 16, generations: 400");
        repeat("gfmc", "walkers: 4, generations: 400");
    }

    /** The space is too large to sum, so the truth is one run of 100 times the samples. */
    @Test
    void nitrogen() {
        Path files = Harness.ROOT.resolve("benchmarks/n2");
        name = "N2, 2.5 bohr";
        start = "seed: 1\nsteps:\n- import: {file: '" + files.resolve("FCIDUMP.gz") + "'}\n"
                + "- wavefunction: {load: '" + files.resolve("wavefunction.npz") + "'}";
        findTruth("measure: {id: truth, sampler: metropolis, samples: 500000, observables: [rdm1]}");
        repeat("measure", "sampler: ctmc, samples: 5000", "rdm1");
        repeat("measure", "sampler: metropolis, target_error: 8e-3");
    }

    @Test
    void strongCoupling() throws IOException {
        optimise("Hubbard, U = 20", HUBBARD);
        findTruth("measure: {id: truth, sampler: exact, observables: [rdm2]}");
        repeat("measure", "sampler: ctmc, samples: 20000");
        repeat("measure", "sampler: metropolis, samples: 10000");
        repeat("measure", "sampler: ctmc, target_error: 2e-3");
        repeat("measure", "sampler: metropolis, samples: 5000", "rdm2");
        findTruth("lanczos: {id: truth}");
        repeat("lanczos", "sampler: metropolis, samples: 10000");
    }

    /** The truth is one run with eight times the walkers, and about ten times the generations. */
    @Test
    void fixedNode() throws IOException {
        optimise("Hubbard, U = 20", HUBBARD);
        findTruth("gfmc: {id: truth, walkers: 128, generations: 10000, observables: [spin_correlation]}");
        repeat("gfmc", "walkers: 16, target_error: 1e-3", "spin_correlation");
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

    private void findTruth(String step) {
        energy = Harness.number(Harness.run(folder, start + "\n- " + step), "truth", "energy");
        arrays = step.contains("observables") ? Runs.observables(folder, "truth") : Bundle.EMPTY;
    }

    /** Adds a row for the energy, and one for each observable. */
    private void repeat(String type, String options, String... observables) {
        String all = observables.length == 0 ? options : options + ", observables: " + List.of(observables);
        JsonNode results = Coverage.repeat(folder, start, type, all, REPEATS);
        String step = "`" + type + ": {" + options + "}`";
        row(step, "energy", new Coverage(results, folder, REPEATS, Coverage.energy(energy)));
        for (String observable : observables) {
            Coverage.Judge judge =
                    Coverage.array(observable, arrays.get(observable).real());
            row(step, observable, new Coverage(results, folder, REPEATS, judge));
        }
    }

    private void row(String step, String quantity, Coverage coverage) {
        System.out.println("| " + name + " | " + step + " | " + quantity + " | " + coverage + " |");
        rows.add(coverage);
    }
}
