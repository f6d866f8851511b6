package org.sjmf.acceptance.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sjmf.acceptance.Harness.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.acceptance.Harness;

/** Projected states under every optimizer, sampler and estimator, against the exact sums and FCI. */
class ProjectedStateTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: ghf, symmetry: {translations: true, spin_flip: true}     | sr            | metropolis
            type: pfaffian, total_spin: 0, spin_grid: [2, 2]               | linear_method | ctmc
            type: uhf, total_spin: 0, symmetry: {point_group: true}        | amsgrad       | metropolis
            """)
    void samplingAgreesWithExactSums(String state, String optimizer, String sampler) {
        JsonNode results = Harness.run(folder, """
                steps:
                - hubbard: {lattice: chain, size: 6, u: 4}
                - fci
                - mean_field: {type: uhf}
                - wavefunction: {%s}
                - measure: {id: start, sampler: exact}
                - optimize: {optimizer: %s, sampler: {type: %s, samples: 600}, iterations: 12}
                - measure: {id: exact, sampler: exact, observables: [rdm1]}
                - measure: {id: ctmc, sampler: ctmc, samples: 10000, observables: [rdm1]}
                - measure: {id: metropolis, sampler: metropolis, samples: 5000}
                - lanczos: {id: exact_lanczos, sampler: exact}
                - lanczos: {sampler: metropolis, samples: 3000}
                - gfmc: {walkers: 32, generations: 300}
                """.formatted(state, optimizer, sampler));
        double lowest = number(results, "fci", "energy");
        double exact = number(results, "exact", "energy");
        double stepped = number(results, "exact_lanczos", "energy");
        assertTrue(number(results, "wavefunction", "terms") > 1);
        assertTrue(lowest < stepped && stepped < exact && exact < number(results, "start", "energy"));
        Runs.assertEnergy(exact, results, "ctmc", 0.05);
        Runs.assertEnergy(exact, results, "metropolis", 0.05);
        Runs.assertEnergy(stepped, results, "lanczos", 0.05);
        Runs.assertArray(
                Runs.observables(folder, "exact").get("rdm1").real(), Runs.observables(folder, "ctmc"), "rdm1", 0.05);
        double slack = (exact - lowest) / 2 + 4 * number(results, "gfmc", "energy_error");
        assertEquals((exact + lowest) / 2, number(results, "gfmc", "energy"), slack);
    }
}
